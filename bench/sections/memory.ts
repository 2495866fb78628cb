import type { BySize, Context } from '../support/context.js';
import { load, WORK } from '../support/load.js';
import { accessTokensOf, signInMany } from '../support/sign-in.js';
import { openSubscribers } from '../support/subscribers.js';
import { residentMegabytes, type Database, type SeededDatabase, type World } from '../support/world.js';

interface UnderLoad {
  megabytes: number[];
  requests: number;
}

export interface MemoryResults extends BySize<UnderLoad> {
  seconds: number;
  bytesPerUser: number;
  bytesPerChange: number;
}

const MIX = [WORK.byId, WORK.page, WORK.fee, WORK.update];

/** Resident megabytes after each of ten stretches of reads and writes, with 20 subscribers. */
async function underLoad(world: World, database: SeededDatabase, seconds: number): Promise<UnderLoad> {
  await (await world.start('rollcall', database)).stop();
  const tokens = accessTokensOf(await signInMany(database, 20));
  const server = await world.start('rollcall', database);
  const subscribers = await openSubscribers(server, tokens);
  const megabytes: number[] = [];
  let requests = 0;
  while (megabytes.length < 10) {
    const results = await Promise.all(MIX.map((work) => load(server, work, { seconds, connections: 4 })));
    requests += results.reduce((sum, { rate }) => sum + rate * seconds, 0);
    megabytes.push(Math.round(residentMegabytes(server.pid)));
  }
  subscribers.close();
  await server.stop();
  return { megabytes, requests: Math.round(requests) };
}

async function bytesPerRow({ sql }: Database, table: string): Promise<number> {
  const [{ bytes }] = await sql<
    [{ bytes: number }]
  >`select (pg_total_relation_size(${table}) / count(*))::int as bytes from ${sql(table)}`;
  return bytes;
}

/** The server's memory under load, and what the large database then takes on disk. */
export async function memory({ world, large, small, isQuick }: Context): Promise<MemoryResults> {
  const seconds = isQuick ? 2 : 60;
  // Side by side, since it is memory and not speed that is measured.
  const [rollcall, smaller] = await Promise.all([underLoad(world, large, seconds), underLoad(world, small, seconds)]);
  return {
    seconds,
    rollcall,
    small: smaller,
    bytesPerUser: await bytesPerRow(large, 'users'),
    bytesPerChange: await bytesPerRow(large, 'logged_changes'),
  };
}
