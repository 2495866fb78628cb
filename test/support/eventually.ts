import { setTimeout as delay } from 'node:timers/promises';

/** Retries until `check` stops throwing, for what sends no signal. The deadline only ends a test that would hang. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + 40_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(20);
    }
  }
}
