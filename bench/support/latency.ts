import { setTimeout as delay } from 'node:timers/promises';
import { ask, summarise, WORK, type Figure } from './load.js';
import type { Subscribers } from './subscribers.js';
import type { Server } from './world.js';

export type Latency = Record<'fromCommit' | 'fromSending', Figure>;

let serial = Date.now();

const wallClock = (): number => performance.timeOrigin + performance.now();
export const rename = (server: Server, id: string): Promise<unknown> =>
  ask(server, WORK.update.query, { id, input: { nickname: `nick${serial++}` } });

/** Until a change arrives at the last subscriber: from its commit, as PostgreSQL noted it, and from sending the write. */
export async function latency(server: Server, subscribers: Subscribers, samples: number): Promise<Latency> {
  const { sql } = server.database;
  const [{ id }] = await sql<[{ id: string }]>`select id from users order by created_at limit 1`;
  const fromCommit: number[] = [];
  const fromSending: number[] = [];
  while (fromCommit.length < samples) {
    const sentAt = wallClock();
    const [arrivedAt] = await Promise.all([subscribers.expect(1).then(wallClock), rename(server, id)]);
    const [{ committedAt }] = await sql<[{ committedAt: number }]>`
      select extract(epoch from pg_xact_commit_timestamp(xmin))::float8 * 1000 as "committedAt" from users where id = ${id}`;
    if (!(sentAt < committedAt && committedAt < arrivedAt)) throw new Error('The clocks disagree');
    fromCommit.push(arrivedAt - committedAt);
    fromSending.push(arrivedAt - sentAt);
    await delay(20);
  }
  return { fromCommit: summarise(fromCommit), fromSending: summarise(fromSending) };
}
