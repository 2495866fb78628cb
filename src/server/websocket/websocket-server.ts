import type { Server as HttpServer } from 'node:http';
import type { Duplex } from 'node:stream';
import { CloseCode, handleProtocols, type Server } from 'graphql-ws';
import { WebSocketServer, type WebSocket } from 'ws';
import type { App } from '../../app.js';
import { STRANGER } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import type { Worker } from '../../platform/background-task.js';
import { isUnavailable } from '../../platform/database/database-errors.js';
import { describeThrown } from '../../platform/public-error.js';
import { contextOf, requestIdOf } from '../context.js';
import type { Executor } from '../executor.js';
import { LIMITS } from '../limits/limits.js';
import type { Traffic } from '../limits/traffic.js';
import type { Peers } from '../subscriptions/peers.js';
import type { Subscriptions } from '../subscriptions/subscriptions.js';
import { Intake } from './intake.js';
import { createProtocol } from './protocol.js';
import { MESSAGE_TOO_BIG, SocketPeer, TRY_AGAIN_LATER } from './socket-peer.js';

/** graphql-ws on /graphql. Its own adapter for `ws` writes to the console and knows no back pressure. */
export class GraphqlSockets implements Worker {
  private readonly protocol: Server<SocketPeer>;
  private readonly sockets = new WebSocketServer({
    noServer: true,
    path: '/graphql',
    clientTracking: false,
    maxPayload: LIMITS.bodyBytes,
    autoPong: false,
    handleProtocols,
  });

  constructor(
    private readonly app: App,
    executor: Executor,
    private readonly traffic: Traffic,
    readonly peers: Peers,
    subscriptions: Subscriptions,
    private readonly http: HttpServer,
  ) {
    this.protocol = createProtocol(executor, traffic, peers, subscriptions);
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
  }

  /** Takes no more sockets. `Peers` closes those that are open. */
  stop(): Promise<void> {
    this.sockets.close();
    return Promise.resolve();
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
    const peer = new SocketPeer(socket, stream, this.traffic.transit, context);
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

  private fail(peer: SocketPeer, error: unknown): void {
    const { extensions } = describeThrown(error, peer.context, this.app.log);
    if (extensions.code === 'LIMIT_EXCEEDED') peer.socket.close(MESSAGE_TOO_BIG, extensions.code);
    else peer.socket.close(isUnavailable(error) ? TRY_AGAIN_LATER : CloseCode.InternalServerError, extensions.code);
  }
}
