import type { Duplex } from 'node:stream';
import { CloseCode } from 'graphql-ws';
import { WebSocket } from 'ws';
import type { RequestContext } from '../../kernel/request-context.js';
import { SECOND } from '../../platform/clock.js';
import type { Release } from '../limits/capacity.js';
import type { Transit } from '../limits/transit.js';
import { Peer } from '../subscriptions/peer.js';

/** Only a peer that keeps pinging without reading gets here. */
const MOST_UNSENT_PONGS = 100;
const AS_TEXT = { binary: false };

/** Clients of graphql-ws reconnect after these close codes. */
const SERVICE_RESTART = 1012;
export const TRY_AGAIN_LATER = 1013;
export const MESSAGE_TOO_BIG = 1009;

/** The message that is being handled. */
export interface Arrival {
  bytes: number;
  /** Ends its turn early, for a subscription that has started. */
  release: Release;
  /** Set by its handler, to keep the later messages back until this resolves. */
  holdsBack?: Promise<unknown>;
}

/** A peer on a websocket. */
export class SocketPeer extends Peer {
  arrival: Arrival = { bytes: 0, release: () => undefined };
  /** What is really running. graphql-ws forgets an operation as soon as the peer calls it complete. */
  answersInProgress = 0;
  private unsentPongs = 0;
  private hasAnsweredPing = true;

  constructor(
    readonly socket: WebSocket,
    connection: Duplex,
    transit: Transit,
    context: RequestContext,
  ) {
    super(connection, transit, context);
    socket.on('ping', (data) => this.pong(data));
    socket.on('pong', () => (this.hasAnsweredPing = true));
  }

  get isOpen(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  protected get unsentBytes(): number {
    return this.socket.bufferedAmount;
  }

  onClose(listener: () => void): void {
    this.socket.once('close', listener);
  }

  /** A peer is not blamed for a missing answer if it is the server that has stopped reading. */
  ping(): void {
    if (this.socket.isPaused && !this.backlog) return;
    if (this.hasAnsweredPing) this.socket.ping();
    else this.socket.terminate();
    this.hasAnsweredPing = false;
  }

  /** Clients retry after 4403, with a fresh token; after 4401 they would give up. */
  revoke(reason: string): void {
    this.socket.close(CloseCode.Forbidden, reason);
  }

  sendElsewhere(): void {
    this.socket.close(SERVICE_RESTART, 'The server is restarting');
    const deadline = setTimeout(() => this.socket.terminate(), SECOND);
    this.onClose(() => clearTimeout(deadline));
  }

  turnAway(maximum: number): void {
    this.socket.close(TRY_AGAIN_LATER, `A caller may have at most ${maximum} sockets`);
  }

  protected write(message: string | Buffer, onWritten?: () => void): void {
    this.socket.send(message, AS_TEXT, onWritten);
  }

  private pong(data: Buffer): void {
    if (this.unsentPongs >= MOST_UNSENT_PONGS) return;
    this.unsentPongs += 1;
    this.socket.pong(data, false, () => (this.unsentPongs -= 1));
  }
}
