import type { Caller } from '../caller.js';
import { unreachable, type RollcallError, type Result } from '../errors.js';
import { Line } from './line.js';
import type { Transport } from './transport.js';

/** A websocket cannot be made to wait, so a reader that falls this far behind is cut off, and resumes later. */
const MOST_UNREAD = 5000;

/** Subscriptions share a socket as long as the token is the same, since a socket stays with the caller who opened it. */
export function websocketTransport(caller: Caller, webSocket: unknown): Transport {
  const { url } = caller.http;
  let line: Line | undefined;

  return async function* (operation, { signal, onOpen, canResume }) {
    const token = await caller.token();
    signal.throwIfAborted();
    if (line?.token !== token || line.state === 'over') line = new Line(url, token, webSocket as typeof WebSocket);

    const unread: Result[] = [];
    let end: { error?: RollcallError } | undefined;
    let wake = (): void => undefined;
    const unsubscribe = line.subscribe(operation, {
      // Later, since the app's listener may abort the signal.
      onOpen: () => queueMicrotask(onOpen),
      onResult(result) {
        if (unread.push(result) === MOST_UNREAD && canResume) {
          end = { error: unreachable(url, 'the reader fell behind') };
          unsubscribe();
        }
        wake();
      },
      onEnd(error) {
        end ??= { error };
        wake();
      },
    });

    // This lets go of the socket at once, even if the reader never comes back.
    signal.addEventListener('abort', unsubscribe);
    try {
      while (!signal.aborted && (unread.length > 0 || !end)) {
        const result = unread.shift();
        if (result) yield result;
        else await new Promise<void>((resolve) => (wake = resolve));
      }
      if (end?.error && !signal.aborted) throw end.error;
    } finally {
      signal.removeEventListener('abort', unsubscribe);
      unsubscribe();
    }
  };
}
