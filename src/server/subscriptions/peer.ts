import type { Duplex } from 'node:stream';
import { addressKey } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import type { Authentication } from '../../modules/access/authenticator.js';
import { LARGE_TRANSFER, type Transit } from '../limits/transit.js';

/** Past this many unsent bytes, subscriptions and new operations wait for the reader. */
const HIGH_WATER = 64 * 1024;
const LONGEST_TIMER = 2 ** 31 - 1;

/** One lasting connection and the caller behind it. Each transport says how to write to it and how to end it. */
export abstract class Peer {
  token: string | null = null;
  /** Set while the caller's rights are in doubt. Nothing is run or sent until it resolves. */
  recheck: Promise<void> | null = null;
  /** Set while the peer is behind with reading. Resolves when it has taken what has been sent so far. */
  backlog: Promise<void> | null = null;
  readonly subscriptions = new Set<{ stop(): Promise<void> }>();

  constructor(
    protected readonly connection: Duplex,
    private readonly transit: Transit,
    public context: RequestContext,
  ) {}

  abstract get isOpen(): boolean;
  protected abstract get unsentBytes(): number;

  abstract onClose(listener: () => void): void;
  /** Keeps the connection from looking idle, and drops a peer that has not taken the previous ping. */
  abstract ping(): void;
  /** Ends the connection so that the client comes back with a fresh token. */
  abstract revoke(reason: string): void;
  /** Ends the connection so that the client reconnects, to another instance. */
  abstract sendElsewhere(): void;
  /** Ends the connection because its caller has as many as they may. */
  abstract turnAway(maximum: number): void;
  /** Calls `onWritten` even if the connection breaks first. */
  protected abstract write(message: string | Buffer, onWritten?: () => void): void;

  authenticate(token: string, { identity, expiresAt }: Authentication, now: number): void {
    this.token = token;
    this.context = { ...this.context, actor: { ...this.context.actor, identity } };
    const expiry = setTimeout(() => this.revoke('The token has expired'), Math.min(expiresAt - now, LONGEST_TIMER));
    this.onClose(() => clearTimeout(expiry));
  }

  /** Does not wait for the reader. Whoever has more to send waits for `backlog` first. */
  async send(message: string): Promise<void> {
    while (this.recheck) await this.recheck;
    this.sendNow(message);
  }

  /** For a caller who has just seen that there is no `recheck`. */
  sendNow(message: string): void {
    if (!this.isOpen) return;
    this.cork();
    if (this.unsentBytes + message.length < HIGH_WATER) this.write(message);
    else this.sendAsBacklog(Buffer.from(message));
  }

  /** Writes what has been sent now, instead of at the end of the turn. */
  flush(): void {
    this.connection.uncork();
  }

  async stopSubscriptions(): Promise<void> {
    await Promise.all([...this.subscriptions].map((subscription) => subscription.stop()));
  }

  /** Takes a buffer, which waits for the reader outside the heap. */
  private sendAsBacklog(message: Buffer): void {
    const transfer = { address: addressKey(this.context.actor), bytes: message.length, connection: this.connection };
    const release = message.length < LARGE_TRANSFER ? undefined : this.transit.hold(transfer);
    const backlog: Promise<void> = new Promise<void>((resolve) => this.write(message, resolve)).then(() => {
      release?.();
      if (this.backlog === backlog) this.backlog = null;
    });
    this.backlog = backlog;
  }

  /** The messages of one turn of the event loop leave in one write. */
  private cork(): void {
    if (this.connection.writableCorked > 0) return;
    this.connection.cork();
    setImmediate(() => this.flush());
  }
}
