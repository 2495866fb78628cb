import { dataOf } from '../errors.js';
import { ChangedDocument, type ChangedSubscription, type ChangeType } from '../operations.generated.js';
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
