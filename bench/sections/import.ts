import { spawn } from 'node:child_process';
import { createReadStream, createWriteStream, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as delay } from 'node:timers/promises';
import bcrypt from 'bcrypt';
import type { Context } from '../support/context.js';
import { present } from '../support/present.js';
import { DATA, residentMegabytes, type Database, type World } from '../support/world.js';

interface Timing {
  seconds: number;
  users: number;
}

export interface ImportResults {
  copy: Timing;
  rollcall: Timing & { peakMegabytes: number; ratePerQuarter: number[] };
}

const COLUMNS =
  'id, email, username, first_name, last_name, nickname, phone, address, country, department, status, created_at, updated_at';

async function inEmptyDatabase<Result>(
  world: World,
  work: (database: Database) => Promise<Result>,
): Promise<Timing & Result> {
  const { sql: admin } = world.connect('postgres');
  const database = await world.emptyDatabase('imported');
  world.rollcall(database, 'migrate');
  await admin`checkpoint`;
  const startedAt = performance.now();
  const result = await work(database);
  const seconds = Math.round((performance.now() - startedAt) / 1000);
  const [{ count }] = await database.sql<[{ count: number }]>`select count(*)::int from users`;
  await admin`drop database imported with (force)`;
  return { seconds, users: count, ...result };
}

/** `rollcall import` beside a bare COPY of the same file into the same indexed table. */
export async function importing({ world, large }: Context): Promise<ImportResults> {
  const file = join(DATA, 'users.csv');
  const hash = await bcrypt.hash('correct horse battery', 10);
  const rows = `select ${COLUMNS}, '${hash}' as password_hash from users order by created_at limit ${large.size}`;
  await pipeline(await large.sql.unsafe(`copy (${rows}) to stdout csv header`).readable(), createWriteStream(file));

  const copy = await inEmptyDatabase(world, async ({ sql }) => {
    await pipeline(
      createReadStream(file),
      await sql.unsafe(`copy users (${COLUMNS}, password_hash) from stdin csv header`).writable(),
    );
    return {};
  });
  const rollcall = await inEmptyDatabase(world, async ({ env, sql }) => {
    const child = spawn(world.node, ['dist/main.js', 'import', file], { env, stdio: ['ignore', 'ignore', 2] });
    const pid = present(child.pid, 'process');
    const quarters: number[] = [];
    let peakMegabytes = 0;
    while (child.exitCode === null) {
      try {
        peakMegabytes = Math.round(residentMegabytes(pid, 'VmHWM'));
      } catch {
        // It has just ended.
      }
      const [{ head }] = await sql<[{ head: string }]>`select head from change_log`;
      if (Number(head) > 0 && Number(head) >= (quarters.length * large.size) / 4) quarters.push(performance.now());
      await delay(250);
    }
    if (child.exitCode !== 0) throw new Error('The import failed');
    return {
      peakMegabytes,
      ratePerQuarter: quarters
        .slice(1)
        .map((end, index) => Math.round(large.size / 4 / ((end - present(quarters[index], 'quarter')) / 1000))),
    };
  });
  rmSync(file);
  return { copy, rollcall };
}
