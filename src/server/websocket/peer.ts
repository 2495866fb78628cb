import type { Duplex } from 'node:stream';
import { CloseCode } from 'graphql-ws';
import { WebSocket } from 'ws';
import type { Authentication } from '../../auth/authenticator.js';
import type { RequestContext } from '../context.js';

/** Past this many unsent bytes, a subscription waits for the reader. */
const HIGH_WATER = 64 * 1024;
/** Only a peer that keeps asking without reading gets here. */
const MOST_UNSENT = 16 * 1024 * 1024;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Clients of graphql-ws reconnect after these close codes. */
export const SERVICE_RESTART = 1012;
export const TRY_AGAIN_LATER = 1013;

/** One websocket and the caller behind it. */
export class Peer {
  token: string | null = null;
  /** Set while the caller's rights are in doubt. Nothing is run or sent until it resolves. */
  recheck: Promise<void> | null = null;
  private hasAnsweredPing = true;
  private expiry: NodeJS.Timeout | undefined;

  constructor(
    readonly socket: WebSocket,
    private readonly stream: Duplex,
    public context: RequestContext,
  ) {
    socket.on('pong', () => (this.hasAnsweredPing = true));
    socket.once('close', () => clearTimeout(this.expiry));
  }

  get isOpen(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  signIn(token: string, { identity, expiresAt }: Authentication, now: number): void {
    this.token = token;
    this.context = { ...this.context, actor: { ...this.context.actor, identity } };
    this.expiry = setTimeout(() => this.revoke('The token has expired'), Math.min(expiresAt - now, LONGEST_TIMER));
  }

  /** Clients retry after 4403, with a fresh token; after 4401 they would give up. */
  revoke(reason: string): void {
    this.socket.close(CloseCode.Forbidden, reason);
  }

  /** Resolves when the peer can take more. */
  async send(message: string): Promise<void> {
    while (this.recheck) await this.recheck;
    const { socket } = this;
    if (!this.isOpen) return;
    this.cork();
    if (socket.bufferedAmount > MOST_UNSENT) socket.terminate();
    else if (socket.bufferedAmount < HIGH_WATER) socket.send(message);
    else await new Promise((resolve) => socket.send(message, resolve));
  }

  /** Drops a peer that has not answered the previous ping. */
  ping(): void {
    if (this.hasAnsweredPing) this.socket.ping();
    else this.socket.terminate();
    this.hasAnsweredPing = false;
  }

  /** The messages of one turn of the event loop leave in one write. */
  private cork(): void {
    if (this.stream.writableCorked > 0) return;
    this.stream.cork();
    setImmediate(() => this.stream.uncork());
  }
}
