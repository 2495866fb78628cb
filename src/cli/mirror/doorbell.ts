import { setTimeout as delay } from 'node:timers/promises';
import { SECOND } from '../../platform/clock.js';
import type { Source } from './source.js';

/** This also moves the cursor past the changes that a mirror does not read, so that it never expires from quiet. */
const LOOK_ANYWAY_AFTER = 2 * SECOND;

/** Says when it is worth asking for changes. It carries none, so a lost websocket costs only time. */
export class Doorbell {
  private hasRung = false;
  private wake: (() => void) | undefined;
  private listening: Promise<void> | undefined;

  constructor(
    private readonly source: Source,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', this.ring);
  }

  async waitForChangeAfter(cursor: string): Promise<void> {
    this.listening ??= this.listen(cursor);
    const timer = setTimeout(this.ring, LOOK_ANYWAY_AFTER);
    if (!this.hasRung) await new Promise<void>((resolve) => (this.wake = resolve));
    clearTimeout(timer);
    this.hasRung = false;
  }

  private readonly ring = (): void => {
    this.hasRung = true;
    this.wake?.();
  };

  private async listen(after: string): Promise<void> {
    // The request that follows meets the same trouble, and reports it.
    await this.source.onEachChange(after, this.signal, this.ring).catch(this.ring);
    await delay(SECOND, null, { ref: false });
    this.listening = undefined;
  }
}
