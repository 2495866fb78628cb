import type { Subscription } from '../subscriptions/subscription.js';

const DONE = { done: true, value: undefined } as const;

/**
 * Sends the results itself, and gives graphql-ws only the end of the stream: that would serialise each result again
 * for every subscriber. No generator, because one that is waiting for an event would not pass `return()` on.
 */
export function sendResults(subscription: Subscription, id: string): AsyncIterableIterator<never> {
  const start = `{"id":${JSON.stringify(id)},"type":"next","payload":`;
  return {
    [Symbol.asyncIterator](): AsyncIterableIterator<never> {
      return this;
    },
    next: () => subscription.send((result) => `${start}${result}}`).then(() => DONE),
    return: () => subscription.stop().then(() => DONE),
  };
}
