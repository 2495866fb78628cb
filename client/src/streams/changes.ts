import { persist } from '../backoff.js';
import type { Caller } from '../caller.js';
import { dataOf, RollcallError } from '../errors.js';
import {
  AcknowledgeDocument,
  ChangedDocument,
  ConsumeDocument,
  type ChangedSubscription,
  type ChangeType,
  type ConsumeSubscription,
} from '../operations.generated.js';
import type { StreamOptions, Subscriptions } from './subscriptions.js';

/** An entry of the log. Tell its kind by `__typename`. */
export type Change = ChangedSubscription['changed'];

export interface ChangesOptions extends StreamOptions {
  /** From now on, by default. */
  after?: string | null | undefined;
  /** All that the caller may read, by default. */
  types?: ChangeType[] | undefined;
  userId?: string | undefined;
}

export async function* followChanges(
  subscriptions: Subscriptions,
  { after, types, userId, ...options }: ChangesOptions,
): AsyncGenerator<Change> {
  const operation = { query: ChangedDocument, variables: { after, types, userId } };
  for await (const result of subscriptions.follow<ChangedSubscription>(operation, options))
    yield dataOf(result).changed;
}

/** Acknowledges in the background, one request at a time, so that a quick reader makes few of them. */
class Acknowledger {
  private handled: string | undefined;
  private sending: Promise<void> | undefined;
  private readonly stopped = new AbortController();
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
    this.stopped.abort();
    await this.sending;
    await this.sendLatest().catch(() => undefined);
  }

  private async sendLatest(): Promise<void> {
    const { consumer, handled: cursor } = this;
    if (cursor === undefined) return;
    const { userErrors } = (await this.caller.request(AcknowledgeDocument, { consumer, cursor })).payload;
    if (userErrors.length > 0)
      throw new RollcallError(userErrors.map(({ message, code }) => ({ message, extensions: { code } })));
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
  try {
    for await (const result of subscriptions.follow<ConsumeSubscription>(operation, { ...options, signal })) {
      const { consume: change } = dataOf(result);
      yield change;
      acknowledger.note(change.cursor);
    }
    if (acknowledger.failure instanceof Error) throw acknowledger.failure;
  } finally {
    await acknowledger.close();
  }
}
