import type { Events } from '../../platform/graphql/stream.js';
import type { Release } from '../limits/capacity.js';
import type { Peer } from './peer.js';
import type { Serialise } from './shared-results.js';

/** A subscription that has started. It takes an event only when its peer has room for the one before. */
export class Subscription {
  constructor(
    private readonly peer: Peer,
    private readonly events: Events<object>,
    private readonly serialise: Serialise,
    private readonly release: Release,
  ) {
    peer.subscriptions.add(this);
    if (!peer.isOpen) this.stop().catch(() => undefined);
  }

  /** Sends each result in the message that `frame` makes of its JSON, until the end. Throws what the events throw. */
  async send(frame: (result: string) => string): Promise<void> {
    const { peer, events } = this;
    try {
      for (;;) {
        const event = events.nextAtHand?.() ?? (await this.nextEvent());
        if (!event) break;
        const serialised = this.serialise(event);
        const result = typeof serialised === 'string' ? serialised : await serialised;
        while (peer.recheck ?? peer.backlog) await (peer.recheck ?? peer.backlog);
        if (!peer.subscriptions.has(this) || !peer.isOpen) break;
        peer.sendNow(frame(result));
      }
    } finally {
      await this.stop();
    }
  }

  /** Reaches the events at once, even while `send` is waiting for one. */
  async stop(): Promise<void> {
    if (!this.peer.subscriptions.delete(this)) return;
    this.release();
    await this.events.return?.();
  }

  private nextEvent(): Promise<object | null> {
    // It has had all there is, so the peer need not wait for the other subscribers.
    if (this.events.nextAtHand) this.peer.flush();
    return this.events.next().then((next) => (next.done ? null : next.value));
  }
}
