import { spawn } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import type { Context } from '../support/context.js';
import { present } from '../support/present.js';
import { residentMegabytes } from '../support/world.js';

export interface MirrorResults {
  users: number;
  seconds: number;
  peakMegabytes: number;
}

/** The first copy into an empty database, from the start of `rollcall mirror --once` to its exit. */
export async function mirror({ world, large }: Context): Promise<MirrorResults> {
  const { sql: admin } = world.connect('postgres');
  const target = await world.emptyDatabase('mirrored');
  const server = await world.start('rollcall', large);
  await admin`checkpoint`;

  const env = { ROLLCALL_URL: server.url, ROLLCALL_TOKEN: server.token, ROLLCALL_MIRROR_URL: target.url };
  const startedAt = performance.now();
  const child = spawn(world.node, ['dist/main.js', 'mirror', '--once'], { env, stdio: ['ignore', 'ignore', 2] });
  const pid = present(child.pid, 'process');
  let peakMegabytes = 0;
  while (child.exitCode === null && child.signalCode === null) {
    try {
      peakMegabytes = Math.round(residentMegabytes(pid, 'VmHWM'));
    } catch {
      // It has just ended.
    }
    await delay(50);
  }
  const seconds = Math.round((performance.now() - startedAt) / 100) / 10;
  if (child.exitCode !== 0) throw new Error('The mirror failed');

  const [{ users }] = await target.sql<[{ users: number }]>`select count(*)::int as users from rollcall_mirror.users`;
  await server.stop();
  await admin`drop database mirrored with (force)`;
  return { users, seconds, peakMegabytes };
}
