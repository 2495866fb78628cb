import { createClient } from 'graphql-ws/client';
import type { Caller } from '../caller.js';
import { RollcallError, unreachable, type GraphQLError, type Result } from '../errors.js';
import type { Transport } from './transport.js';

const PING_INTERVAL = 15_000;
/** A websocket cannot be made to wait, so a reader that falls this far behind is cut off, and resumes later. */
const MOST_UNREAD = 5000;

/** All subscriptions share one socket. */
export function websocketTransport(caller: Caller, webSocketImpl: unknown): Transport {
  const { url } = caller.http;
  let silence: ReturnType<typeof setTimeout> | undefined;
  let isOpen = false;
  const client = createClient({
    url: `${url.replace(/^http/, 'ws')}/graphql`,
    webSocketImpl,
    async connectionParams() {
      const token = await caller.token();
      return token === null ? {} : { authorization: `Bearer ${token}` };
    },
    retryAttempts: 0,
    keepAlive: PING_INTERVAL,
    connectionAckWaitTimeout: PING_INTERVAL,
    on: {
      connected: () => void (isOpen = true),
      ping: (isReceived) => void (isReceived || (silence = setTimeout(() => client.terminate(), PING_INTERVAL))),
      pong: (isReceived) => void (isReceived && clearTimeout(silence)),
      closed() {
        isOpen = false;
        clearTimeout(silence);
      },
    },
  });

  return async function* (operation, signal, onOpen) {
    const unread: Result[] = [];
    let end: { error?: RollcallError } | undefined;
    let wake = (): void => undefined;
    const finish = (error?: RollcallError): void => {
      end ??= { error };
      wake();
    };
    const onAbort = (): void => finish();

    const stopListening = client.on('connected', onOpen);
    const unsubscribe = client.subscribe(operation as Parameters<typeof client.subscribe>[0], {
      next(result) {
        if (!end && unread.push(result) === MOST_UNREAD) {
          finish(unreachable(url, 'the reader fell behind'));
          unsubscribe();
        }
        wake();
      },
      error: (cause) =>
        finish(
          Array.isArray(cause)
            ? new RollcallError(cause as GraphQLError[])
            : unreachable(url, (cause as { reason?: string }).reason || 'the websocket closed', cause),
        ),
      complete: finish,
    });
    signal.addEventListener('abort', onAbort);
    if (isOpen) onOpen();

    try {
      while (!signal.aborted && (unread.length > 0 || !end)) {
        const result = unread.shift();
        if (result) yield result;
        else await new Promise<void>((resolve) => (wake = resolve));
      }
      if (end?.error && !signal.aborted) throw end.error;
    } finally {
      signal.removeEventListener('abort', onAbort);
      stopListening();
      unsubscribe();
    }
  };
}
