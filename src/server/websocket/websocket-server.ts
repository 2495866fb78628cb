import { once } from 'node:events';
import type { IncomingMessage, Server as HttpServer } from 'node:http';
import { CloseCode, handleProtocols, type Server } from 'graphql-ws';
import { WebSocketServer, type WebSocket } from 'ws';
import { STRANGER } from '../../access/actor.js';
import type { App } from '../../app.js';
import type { Worker } from '../../platform/background-task.js';
import { SECOND } from '../../platform/clock.js';
import { isUnavailable } from '../../platform/database/database-errors.js';
import { contextOf, requestIdOf } from '../context.js';
import type { Executor } from '../executor.js';
import { LIMITS } from '../limits/limits.js';
import { describeThrown } from '../public-errors.js';
import { Peer, SERVICE_RESTART, TRY_AGAIN_LATER } from './peer.js';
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
    handleProtocols,
  });
  private pinger: NodeJS.Timeout | undefined;

  constructor(
    private readonly app: App,
    executor: Executor,
    private readonly http: HttpServer,
  ) {
    this.peers = new Peers(app);
    this.protocol = createProtocol(executor, this.peers);
  }

  start(): void {
    this.http.on('upgrade', (request, stream, head) => {
      this.sockets.handleUpgrade(request, stream, head, (socket) => this.open(socket, request));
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

  private open(socket: WebSocket, request: IncomingMessage): void {
    const peer = new Peer(
      socket,
      request.socket,
      contextOf(this.app.settings, request, requestIdOf(request), STRANGER),
    );
    this.peers.add(peer);
    // ws has closed the socket, with the code that names the peer's fault.
    socket.on('error', () => undefined);

    const closed = this.protocol.opened(
      {
        protocol: socket.protocol,
        send: (message) => peer.send(message),
        close: (code, reason) => socket.close(code, reason?.replace(/[^ -~]/g, '?').slice(0, 120)),
        onMessage: (handle) => {
          socket.on('message', (data: Buffer) => {
            handle(data.toString()).catch((error: unknown) => this.fail(peer, error));
          });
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
    peer.socket.close(isUnavailable(error) ? TRY_AGAIN_LATER : CloseCode.InternalServerError, extensions.code);
  }
}
