import { RollcallError } from './errors.js';

const FIRST_PAUSE = 250;
const LONGEST_PAUSE = 10_000;

/** Ends early if the signal aborts. */
export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener('abort', end);
  });
}

/** Waits before another try, or throws an error that waiting will not cure. The pauses are spread, so that clients do not return all at once. */
export async function backOff(error: unknown, failures: number, signal?: AbortSignal): Promise<void> {
  if (!(error instanceof RollcallError) || !error.isPassing) throw error;
  const { retryAfter } = error.extensions;
  const usual = Math.min(FIRST_PAUSE * 2 ** failures, LONGEST_PAUSE) * (0.5 + Math.random() / 2);
  await pause(typeof retryAfter === 'number' ? retryAfter * 1000 : usual, signal);
}

/** Tries until it works. Null once the signal has aborted. */
export async function persist<Value>(work: () => Promise<Value>, signal?: AbortSignal): Promise<Value | null> {
  for (let failures = 0; !signal?.aborted; failures++) {
    try {
      return await work();
    } catch (error) {
      if (!signal?.aborted) await backOff(error, failures, signal);
    }
  }
  return null;
}
