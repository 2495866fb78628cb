import type { Peer } from './peer.js';

/**
 * Sends the results itself, and gives graphql-ws only the end of the stream: that would serialise each result again
 * for every subscriber. No generator, because one that is waiting for an event would not pass `return()` on.
 */
export function sendResults(
  peer: Peer,
  id: string,
  events: AsyncIterator<unknown>,
  serialise: (event: object) => Promise<string>,
  onEnd: () => void,
): AsyncIterableIterator<never> {
  const start = `{"id":${JSON.stringify(id)},"type":"next","payload":`;
  const isWanted = (): boolean => peer.streams.has(stop);

  async function stop(): Promise<IteratorResult<never>> {
    if (peer.streams.delete(stop)) {
      onEnd();
      await events.return?.();
    }
    return { done: true, value: undefined };
  }

  peer.streams.add(stop);
  if (!peer.isOpen) stop().catch(() => undefined);
  return {
    [Symbol.asyncIterator](): AsyncIterableIterator<never> {
      return this;
    },
    async next(): Promise<IteratorResult<never>> {
      try {
        for (let event = await events.next(); !event.done; event = await events.next()) {
          const result = await serialise(event.value as object);
          while (peer.recheck ?? peer.backlog) await (peer.recheck ?? peer.backlog);
          if (!isWanted() || !peer.isOpen) break;
          await peer.send(`${start}${result}}`);
        }
      } finally {
        await stop();
      }
      return { done: true, value: undefined };
    },
    return: stop,
  };
}
