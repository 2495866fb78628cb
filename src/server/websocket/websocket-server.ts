import { once } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import type { Duplex } from 'node:stream';
import { CloseCode, handleProtocols, type Server } from 'graphql-ws';
import { WebSocketServer, type WebSocket } from 'ws';
import type { App } from '../../app.js';
import { STRANGER } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import type { Worker } from '../../platform/background-task.js';
import { SECOND } from '../../platform/clock.js';
import { isUnavailable } from '../../platform/database/database-errors.js';
import { contextOf, requestIdOf } from '../context.js';
import type { Executor } from '../executor.js';
import { LIMITS } from '../limits/limits.js';
import type { Traffic } from '../limits/traffic.js';
import { describeThrown } from '../public-errors.js';
import { Intake } from './intake.js';
import { MESSAGE_TOO_BIG, Peer, SERVICE_RESTART, TRY_AGAIN_LATER } from './peer.js';
import { Peers } from './peers.js';
import { createProtocol } from './protocol.js';

/** graphql-ws on /graphql. Its own adapter for `ws` writes to the console and knows no back pressure. */
export class GraphqlSockets implements Worker {
  readonly peers: Peers;
  private readonly protocol: Server<Peer>;
  private readonly sockets = new WebSocketServer({
    noServer: true,
    path: '/graphql',
    clientTracking: false,
    maxPayload: LIMITS.bodyBytes,
    autoPong: false,
    handleProtocols,
  });
  private pinger: NodeJS.Timeout | undefined;

  constructor(
    private readonly app: App,
    executor: Executor,
    private readonly traffic: Traffic,
    private readonly http: HttpServer,
  ) {
    this.peers = new Peers(app, traffic);
    this.protocol = createProtocol(executor, this.peers, traffic);
  }

  start(): void {
    this.http.on('upgrade', (request, stream, head) => {
      const context = contextOf(this.app.settings, request, requestIdOf(request), STRANGER);
      try {
        this.traffic.strangers.count(context.actor);
      } catch (error) {
        this.refuseUpgrade(stream, error, context);
        return;
      }
      this.sockets.handleUpgrade(request, stream, head, (socket) => this.open(socket, stream, context));
    });
    this.pinger = setInterval(() => {
      for (const peer of this.peers.all) peer.ping();
    }, this.app.settings.WEBSOCKET_PING_INTERVAL);
  }

  async stop(): Promise<void> {
    clearInterval(this.pinger);
    this.sockets.close();
    const sockets = [...this.peers.all].map(({ socket }) => socket);
    const closed = Promise.allSettled(sockets.map((socket) => once(socket, 'close')));
    for (const socket of sockets) socket.close(SERVICE_RESTART, 'The server is restarting');
    const deadline = setTimeout(() => sockets.forEach((socket) => socket.terminate()), SECOND);
    await closed;
    clearTimeout(deadline);
  }

  private refuseUpgrade(stream: Duplex, thrown: unknown, context: RequestContext): void {
    const error = describeThrown(thrown, context, this.app.log);
    this.app.metrics.errors.inc({ code: error.extensions.code });
    const body = JSON.stringify({ errors: [error] });
    const head = [
      'HTTP/1.1 429 Too Many Requests',
      'connection: close',
      'content-type: application/json; charset=utf-8',
      `content-length: ${Buffer.byteLength(body)}`,
      `retry-after: ${String(error.extensions.retryAfter)}`,
    ];
    stream.on('error', () => undefined).end(`${head.join('\r\n')}\r\n\r\n${body}`, () => stream.destroy());
  }

  private open(socket: WebSocket, stream: Duplex, context: RequestContext): void {
    const peer = new Peer(socket, stream, this.traffic.transit, context);
    this.peers.add(peer);
    // ws has closed the socket, with the code that names the peer's fault.
    socket.on('error', () => undefined);

    const closed = this.protocol.opened(
      {
        protocol: socket.protocol,
        send: (message) => peer.send(message),
        close: (code, reason) => socket.close(code, reason?.replace(/[^ -~]/g, '?').slice(0, 120)),
        onMessage: (handle) => {
          const intake = new Intake(peer, this.traffic, (message) =>
            handle(message).catch((error: unknown) => this.fail(peer, error)),
          );
          socket.on('message', (data: Buffer) => intake.add(data));
        },
      },
      peer,
    );
    socket.once('close', (code, reason) => {
      closed(code, reason.toString()).catch((error: unknown) => this.fail(peer, error));
    });
  }

  private fail(peer: Peer, error: unknown): void {
    const { extensions } = describeThrown(error, peer.context, this.app.log);
    if (extensions.code === 'LIMIT_EXCEEDED') peer.socket.close(MESSAGE_TOO_BIG, extensions.code);
    else peer.socket.close(isUnavailable(error) ? TRY_AGAIN_LATER : CloseCode.InternalServerError, extensions.code);
  }
}
