import { MINUTE, SECOND } from './clock.js';

const LONGEST_DELAY = 10 * MINUTE;

/** Milliseconds to wait after this many failures in a row: from a second, doubling, with up to a quarter added. */
export function backoff(failures: number, random: () => number = Math.random): number {
  return Math.round(Math.min(SECOND * 2 ** (failures - 1), LONGEST_DELAY) * (1 + random() / 4));
}
