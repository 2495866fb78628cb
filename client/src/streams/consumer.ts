import { persist } from '../backoff.js';
import type { Caller } from '../caller.js';
import { dataOf, hasCode, RollcallError } from '../errors.js';
import { AcknowledgeDocument, ConsumeDocument, type ConsumeSubscription } from '../operations.generated.js';
import type { Change } from './changes.js';
import type { StreamOptions, Subscriptions } from './subscriptions.js';

/** How long the end of a stream waits for its last acknowledgement. */
const LAST_WAIT = 5000;

/** Acknowledges in the background, one request at a time, so that a quick reader makes few of them. */
class Acknowledger {
  private handled: string | undefined;
  private sending: Promise<void> | undefined;
  private readonly stopped = new AbortController();
  private readonly givenUp = new AbortController();
  failure: unknown;

  constructor(
    private readonly caller: Caller,
    private readonly consumer: string,
    private readonly onFailure: () => void,
  ) {}

  note(cursor: string): void {
    this.handled = cursor;
    this.sending ??= persist(() => this.sendLatest(), this.stopped.signal)
      .then(() => undefined)
      .catch((error: unknown) => {
        this.failure = error;
        this.onFailure();
      })
      .finally(() => {
        this.sending = undefined;
        if (this.handled !== undefined && !this.failure && !this.stopped.signal.aborted) this.note(this.handled);
      });
  }

  /** A last try. What it misses is only repeated to the next reader. */
  async close(): Promise<void> {
    const deadline = setTimeout(() => this.givenUp.abort(), LAST_WAIT);
    this.stopped.abort();
    await this.sending;
    await this.sendLatest().catch(() => undefined);
    clearTimeout(deadline);
  }

  async sendLatest(): Promise<void> {
    const { consumer, handled: cursor } = this;
    if (cursor === undefined) return;
    try {
      const { payload } = await this.caller.request(AcknowledgeDocument, { consumer, cursor }, this.givenUp);
      if (payload.userErrors.length > 0)
        throw new RollcallError(payload.userErrors.map(({ message, code }) => ({ message, extensions: { code } })));
    } catch (error) {
      // A fork has taken the change away. The subscription says whether the consumer can go on.
      if (!hasCode(error, 'CURSOR_EXPIRED')) throw error;
    }
    if (this.handled === cursor) this.handled = undefined;
  }
}

/** A change counts as handled when the reader asks for the next one. */
export async function* consumeChanges(
  subscriptions: Subscriptions,
  caller: Caller,
  consumer: string,
  options: StreamOptions,
): AsyncGenerator<Change> {
  const failed = new AbortController();
  const acknowledger = new Acknowledger(caller, consumer, () => failed.abort());
  const signal = options.signal ? AbortSignal.any([options.signal, failed.signal]) : failed.signal;
  const operation = { query: ConsumeDocument, variables: { consumer } };
  // It acknowledges before it subscribes again, so that a lost connection repeats nothing.
  const results = subscriptions.follow<ConsumeSubscription>(operation, { ...options, signal }, () =>
    acknowledger.sendLatest(),
  );
  try {
    for await (const result of results) {
      const { consume: change } = dataOf(result);
      yield change;
      acknowledger.note(change.cursor);
    }
    if (acknowledger.failure instanceof Error) throw acknowledger.failure;
  } finally {
    await acknowledger.close();
  }
}
