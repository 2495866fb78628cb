import { createParser } from 'eventsource-parser';
import type { Caller } from '../caller.js';
import { RollcallError, unreachable, type Result } from '../errors.js';
import type { Transport } from './transport.js';

/** The server sends a comment every 30 s by default. */
const LONGEST_SILENCE = 75_000;

/** Server-sent events, for a runtime without websockets. Each subscription has a connection of its own. */
export function eventStreamTransport({ http, token }: Caller): Transport {
  return async function* (operation, { signal, onOpen }) {
    const connection = new AbortController();
    const close = (): void => connection.abort();
    async function inTime<Value>(step: Promise<Value>): Promise<Value> {
      const silence = setTimeout(close, LONGEST_SILENCE);
      try {
        return await step;
      } catch (error) {
        throw error instanceof RollcallError ? error : unreachable(http.url, 'the stream broke off', error);
      } finally {
        clearTimeout(silence);
      }
    }

    signal.addEventListener('abort', close);
    try {
      const call = { token: await token() };
      signal.throwIfAborted();
      const headers = { 'content-type': 'application/json', accept: 'text/event-stream' };
      const init = { method: 'POST', headers, body: JSON.stringify(operation), signal: connection.signal };
      const response = await inTime(http.open('/graphql/stream', init, call));
      if (!response.ok || !response.body) throw new RollcallError((await inTime(http.answerOf(response))).errors ?? []);
      onOpen();

      const events: { event?: string; data: string }[] = [];
      const parser = createParser({ onEvent: (event) => events.push(event) });
      const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
      for (let chunk = await inTime(reader.read()); !chunk.done; chunk = await inTime(reader.read())) {
        parser.feed(chunk.value);
        for (const { event, data } of events.splice(0)) {
          if (event === 'complete' || signal.aborted) return;
          const result = JSON.parse(data) as Result;
          if (result.errors && !('data' in result)) throw new RollcallError(result.errors);
          yield result;
        }
      }
      throw unreachable(http.url, 'the stream broke off');
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      signal.removeEventListener('abort', close);
      close();
    }
  };
}
