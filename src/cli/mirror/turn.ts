import { setTimeout as delay } from 'node:timers/promises';
import type { Sql } from 'postgres';
import { createSchema } from './create-schema.js';
import { Follower } from './follower.js';
import { Lease } from './lease.js';
import { FencedWriter, readProgress } from './progress.js';
import type { Source } from './source.js';
import type { Target } from './target.js';

const ASK_FOR_LEASE_EVERY = 250;

/** One running `rollcall mirror`. */
export interface Copy {
  id: string;
  source: Source;
  target: Target;
  leaseSeconds: number;
  isOnce: boolean;
  stop: AbortSignal;
  announce: (text: string) => void;
}

/** False if `--once` has nothing left to do, because the other copy has caught up meanwhile. */
async function standBy({ isOnce, stop, announce }: Copy, lease: Lease, control: Sql): Promise<boolean> {
  const { readAt: startedAt } = await readProgress(control);
  while (!(await lease.take())) {
    announce(`Another copy has the lease. ${isOnce ? 'Waiting for it to catch up.' : 'Standing by.'}`);
    if (isOnce && ((await readProgress(control)).syncedAt ?? 0) >= startedAt) return false;
    await delay(ASK_FOR_LEASE_EVERY, null, { signal: stop });
  }
  return true;
}

async function lead({ id, source, isOnce, stop, announce }: Copy, lease: Lease, work: Sql): Promise<void> {
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const { signal } = ending;
  const follower = new Follower({ source, writer: new FencedWriter(work, id), signal, announce });
  stop.addEventListener('abort', end);
  try {
    stop.throwIfAborted();
    await Promise.race([isOnce ? follower.runOnce() : follower.run(), lease.keep(signal)]);
  } finally {
    stop.removeEventListener('abort', end);
    end();
    await work.end({ timeout: 0 });
    // A standby may be able to reach what this copy cannot. A lease that cannot be given back runs out.
    await lease.release().catch(() => undefined);
  }
}

/** Waits for the lease, and works until something goes wrong. New connections find the primary after a failover. */
export async function takeTurn(copy: Copy): Promise<void> {
  await copy.source.check();
  const { work, control } = await copy.target.connect();
  try {
    await createSchema(control);
    const lease = new Lease(control, copy.id, copy.leaseSeconds);
    if (await standBy(copy, lease, control)) await lead(copy, lease, work);
  } finally {
    await Promise.all([work, control].map((sql) => sql.end({ timeout: 0 })));
  }
}
