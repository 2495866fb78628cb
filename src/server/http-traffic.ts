import type { Socket } from 'node:net';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { App } from '../app.js';
import { addressKey, STRANGER } from '../kernel/actor.js';
import type { RequestContext } from '../kernel/request-context.js';
import { identify } from './caller.js';
import { contextOf } from './context.js';
import type { Release } from './limits/capacity.js';
import { LIMITS } from './limits/limits.js';
import type { Traffic } from './limits/traffic.js';
import { LARGE_TRANSFER } from './limits/transit.js';

/** On all connections together. */
const MOST_PIPELINED = 5000;

/** Node runs pipelined requests at once and keeps their answers. Here each waits until the one before has been sent. */
function takePipelinedInTurn(server: FastifyInstance): void {
  const waiting = new WeakMap<Socket, { count: number }>();
  let total = 0;

  function waitingOn(socket: Socket): { count: number } {
    const known = waiting.get(socket);
    if (known) return known;
    const own = { count: 0 };
    waiting.set(socket, own);
    socket.once('close', () => (total -= own.count));
    return own;
  }

  server.addHook('onRequest', ({ raw: { socket } }, reply, done) => {
    if (reply.raw.socket) {
      done();
      return;
    }
    if (socket.destroyed) return;
    const own = waitingOn(socket);
    if (own.count >= LIMITS.operationsPerSocket || total >= MOST_PIPELINED) return void socket.destroy();
    own.count += 1;
    total += 1;
    reply.raw.once('socket', () => {
      if (socket.destroyed) return;
      own.count -= 1;
      total -= 1;
      // Node is still in the middle of handing the connection over.
      setImmediate(done);
    });
  });
}

/** The size of a body that has been read, or of the URL that stands in for one. */
export function bytesOf({ body, url }: FastifyRequest): number {
  return Buffer.isBuffer(body) ? body.length : url.length;
}

/** Applies the limits across requests to every route, and sets `request.caller` before its handler runs. */
export function limitTraffic(server: FastifyInstance, app: App, traffic: Traffic): void {
  function hold({ raw, id }: FastifyRequest, bytes: number): Release {
    const address = addressKey(contextOf(app.settings, raw, id, STRANGER).actor);
    return traffic.transit.hold({ address, bytes, connection: raw.socket });
  }

  function holdAsItArrives(request: FastifyRequest, reply: FastifyReply): void {
    let [bytes, release]: [number, Release?] = [0];
    request.raw.on('data', ({ length }: Buffer) => {
      // What comes after the answer is thrown away.
      if ((bytes += length) < LARGE_TRANSFER || reply.sent || request.raw.socket.destroyed) return;
      release?.();
      release = hold(request, bytes);
    });
    reply.raw.once('close', () => release?.());
  }

  takePipelinedInTurn(server);
  // A body stays outside the heap until its route has the turn to parse it.
  server.removeAllContentTypeParsers();
  server.addContentTypeParser(['application/json', 'text/plain'], { parseAs: 'buffer' }, (_request, body, done) =>
    done(null, body),
  );
  server.addHook('onRequest', (request, reply, done) => {
    const { 'content-length': length, 'transfer-encoding': encoding } = request.headers;
    // A listener of its own would set the body flowing before anyone reads it.
    if (encoding || Number(length) >= LARGE_TRANSFER) request.raw.once('resume', () => holdAsItArrives(request, reply));
    done();
  });
  server.addHook('preHandler', async (request) => {
    await identify(app, request);
    const { actor } = request.caller;
    // Fastify builds `routeOptions` anew on each use.
    if (request.method !== 'POST' && request.routeOptions.config.isImage) traffic.images.count(actor);
    else traffic.countRequest(actor, bytesOf(request));
  });
  server.addHook('onSend', (request, reply, payload, done) => {
    if ((request.caller as RequestContext | undefined)?.trace.wasKnown)
      traffic.strangers.adjust(request.caller.actor, -1);
    const bytes = typeof payload === 'string' || Buffer.isBuffer(payload) ? payload.length : 0;
    if (bytes >= LARGE_TRANSFER && !request.raw.socket.destroyed) reply.raw.once('close', hold(request, bytes));
    done();
  });
}
