import { backOff } from '../backoff.js';
import type { Caller } from '../caller.js';
import type { Operation } from '../documents.js';
import { hasCode, RollcallError, type Result } from '../errors.js';
import { ChangeCursorDocument } from '../operations.generated.js';
import type { Transport } from './transport.js';

export interface StreamOptions {
  /** Ends the stream quietly. */
  signal?: AbortSignal | undefined;
  /** Called when the connection opens, and with the reason when it is lost. The stream goes on by itself. */
  onConnection?: ((isOpen: boolean, reason?: RollcallError) => void) | undefined;
  /** With false, a lost connection ends the stream with UNREACHABLE. */
  reconnect?: boolean | undefined;
}

/** A connection that has lasted this long has worked, even if it brought nothing. */
const STEADY = 10_000;

function cursorIn({ data }: Result): unknown {
  return (Object.values(data ?? {})[0] as { cursor?: unknown } | null | undefined)?.cursor;
}

export class Subscriptions {
  private transport: Promise<Transport> | undefined;

  constructor(
    private readonly caller: Caller,
    private readonly webSocket: unknown,
  ) {}

  /**
   * Subscribes again whenever the connection is lost. If the operation has the variable `$after` and selects `cursor`, it
   * goes on where it was, so it neither skips nor repeats a change.
   */
  async *follow<Data>(
    operation: Operation,
    { signal = new AbortController().signal, onConnection, reconnect = true }: StreamOptions = {},
    beforeConnecting?: () => Promise<void>,
  ): AsyncGenerator<Result<Data>> {
    const canResume = reconnect && /\$after\s*:/.test(operation.query) && /\bcursor\b/.test(operation.query);
    const variables: { after?: unknown } = { ...operation.variables };
    let failures = 0;

    while (!signal.aborted) {
      let openedAt = Infinity;
      const onOpen = (): void => {
        openedAt = Date.now();
        onConnection?.(true);
      };
      try {
        // This finds a token that has been revoked. It also fixes the start, in case the first connection is lost early.
        if (failures > 0 || (canResume && variables.after == null)) {
          const cursor = await this.cursorIfLoggedIn(signal);
          if (canResume) variables.after ??= cursor;
        }
        await beforeConnecting?.();
        const transport = await (this.transport ??= this.load());
        for await (const result of transport({ ...operation, variables }, { signal, onOpen, canResume })) {
          failures = 0;
          if (canResume) variables.after = cursorIn(result) ?? variables.after;
          yield result as Result<Data>;
        }
        return;
      } catch (error) {
        // The signal may have aborted during any of the steps above.
        if (signal.aborted as boolean) return;
        if (!reconnect) throw error;
        if (Date.now() - openedAt > STEADY) failures = 0;
        if (error instanceof RollcallError && error.isPassing) onConnection?.(false, error);
        // An event stream reports a stale token in this way. The next round renews it, or throws.
        if (hasCode(error, 'UNAUTHENTICATED') && failures === 0) failures += 1;
        else await backOff(error, failures++, signal);
      }
    }
  }

  private async cursorIfLoggedIn(signal: AbortSignal): Promise<string | undefined> {
    if ((await this.caller.token()) === null) return undefined;
    return (await this.caller.request(ChangeCursorDocument, {}, { signal })).changeCursor;
  }

  private async load(): Promise<Transport> {
    if (this.webSocket) return (await import('./websocket.js')).websocketTransport(this.caller, this.webSocket);
    return (await import('./event-stream.js')).eventStreamTransport(this.caller);
  }
}
