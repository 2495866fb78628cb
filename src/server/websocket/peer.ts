import type { Duplex } from 'node:stream';
import { CloseCode } from 'graphql-ws';
import { WebSocket } from 'ws';
import { addressKey } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import type { Authentication } from '../../modules/access/authenticator.js';
import type { Release } from '../limits/capacity.js';
import { LARGE_TRANSFER, type Transit } from '../limits/transit.js';

/** Past this many unsent bytes, subscriptions and new operations wait for the reader. */
const HIGH_WATER = 64 * 1024;
/** Only a peer that keeps pinging without reading gets here. */
const MOST_UNSENT_PONGS = 100;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Clients of graphql-ws reconnect after these close codes. */
export const SERVICE_RESTART = 1012;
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

/** One websocket and the caller behind it. */
export class Peer {
  token: string | null = null;
  /** Set while the caller's rights are in doubt. Nothing is run or sent until it resolves. */
  recheck: Promise<void> | null = null;
  /** Set while the peer is behind with reading. Resolves when it has taken what has been sent so far. */
  backlog: Promise<void> | null = null;
  arrival: Arrival = { bytes: 0, release: () => undefined };
  /** What is really running. graphql-ws forgets an operation as soon as the peer calls it complete. */
  answersInProgress = 0;
  /** The function that stops each subscription. */
  readonly streams = new Set<() => Promise<unknown>>();
  private unsentPongs = 0;
  private hasAnsweredPing = true;
  private expiry: NodeJS.Timeout | undefined;

  constructor(
    readonly socket: WebSocket,
    private readonly stream: Duplex,
    private readonly transit: Transit,
    public context: RequestContext,
  ) {
    socket.on('ping', (data) => this.pong(data));
    socket.on('pong', () => (this.hasAnsweredPing = true));
    socket.once('close', () => clearTimeout(this.expiry));
  }

  get isOpen(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  authenticate(token: string, { identity, expiresAt }: Authentication, now: number): void {
    this.token = token;
    this.context = { ...this.context, actor: { ...this.context.actor, identity } };
    this.expiry = setTimeout(() => this.revoke('The token has expired'), Math.min(expiresAt - now, LONGEST_TIMER));
  }

  /** Clients retry after 4403, with a fresh token; after 4401 they would give up. */
  revoke(reason: string): void {
    this.socket.close(CloseCode.Forbidden, reason);
  }

  /** Does not wait for the reader. Whoever has more to send waits for `backlog` first. */
  async send(message: string): Promise<void> {
    while (this.recheck) await this.recheck;
    if (!this.isOpen) return;
    this.cork();
    if (this.socket.bufferedAmount + message.length < HIGH_WATER) this.socket.send(message);
    else this.sendAsBacklog(Buffer.from(message));
  }

  /** Drops a peer that has not answered the previous ping, unless it is the server that has stopped reading. */
  ping(): void {
    if (this.socket.isPaused && !this.backlog) return;
    if (this.hasAnsweredPing) this.socket.ping();
    else this.socket.terminate();
    this.hasAnsweredPing = false;
  }

  /** Takes a buffer, which waits for the reader outside the heap. */
  private sendAsBacklog(message: Buffer): void {
    const transfer = { address: addressKey(this.context.actor), bytes: message.length, connection: this.stream };
    const release = message.length < LARGE_TRANSFER ? undefined : this.transit.hold(transfer);
    const backlog: Promise<void> = new Promise((resolve) => this.socket.send(message, { binary: false }, resolve)).then(
      () => {
        release?.();
        if (this.backlog === backlog) this.backlog = null;
      },
    );
    this.backlog = backlog;
  }

  private pong(data: Buffer): void {
    if (this.unsentPongs >= MOST_UNSENT_PONGS) return;
    this.unsentPongs += 1;
    this.socket.pong(data, false, () => (this.unsentPongs -= 1));
  }

  /** The messages of one turn of the event loop leave in one write. */
  private cork(): void {
    if (this.stream.writableCorked > 0) return;
    this.stream.cork();
    setImmediate(() => this.stream.uncork());
  }
}
