import type { Release } from '../limits/capacity.js';
import type { Peer } from './peer.js';

/** A subscription that has started. It takes an event only when its peer has room for the one before. */
export class Subscription {
  constructor(
    private readonly peer: Peer,
    private readonly events: AsyncIterator<unknown>,
    private readonly serialise: (event: object) => Promise<string>,
    private readonly release: Release,
  ) {
    peer.subscriptions.add(this);
    if (!peer.isOpen) this.stop().catch(() => undefined);
  }

  /** Sends each result in the message that `frame` makes of its JSON, until the end. Throws what the events throw. */
  async send(frame: (result: string) => string): Promise<void> {
    const { peer, events } = this;
    try {
      for (let event = await events.next(); !event.done; event = await events.next()) {
        const result = await this.serialise(event.value as object);
        while (peer.recheck ?? peer.backlog) await (peer.recheck ?? peer.backlog);
        if (!peer.subscriptions.has(this) || !peer.isOpen) break;
        await peer.send(frame(result));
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
}
