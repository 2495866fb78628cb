import { rm, stat, utimes, writeFile } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { SECOND } from './clock.js';
import { errorCode } from './errors.js';

const ABANDONED_AFTER = 15 * SECOND;

async function claim(lockFile: string): Promise<boolean> {
  try {
    await writeFile(lockFile, '', { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
    const lock = await stat(lockFile).catch(() => null);
    if (lock && Math.abs(Date.now() - lock.mtimeMs) > ABANDONED_AFTER) await rm(lockFile, { force: true });
    return false;
  }
}

/**
 * Lets one process work at a time. The holder keeps touching the lock file, so the lock expires if it is killed. It
 * also expires if the holder only freezes, so `work` must be safe to run twice at once.
 */
export async function takeTurns(lockFile: string, signal: AbortSignal, work: () => Promise<void>): Promise<void> {
  while (!(await claim(lockFile))) await delay(200, undefined, { signal });
  const heartbeat = setInterval(() => void utimes(lockFile, new Date(), new Date()).catch(() => undefined), SECOND);
  try {
    await work();
  } finally {
    clearInterval(heartbeat);
    await rm(lockFile, { force: true });
  }
}
