import { startBetterAuth, type Variant } from '../rivals/better-auth.js';
import { listing, listingsOf, renaming, whoAmI, type Job } from '../rivals/jobs.js';
import type { Rival } from '../rivals/rival.js';
import { refreshingClient, rollcallAsRival } from '../rivals/rollcall.js';
import { drive } from '../support/clients.js';
import type { Context } from '../support/context.js';
import { alternate, type Figure } from '../support/load.js';
import { signInMany } from '../support/sign-in.js';

export type RivalName = 'rollcall' | Variant;
export type RivalJob = 'whoAmI' | 'page' | 'search' | 'rename';

export interface RivalResults {
  users: number;
  rates: Record<RivalJob, Record<RivalName, Figure>>;
  sessions: Record<'refresh' | 'rename', Figure>;
}

export const CONNECTIONS = 16;
export const REFRESHING_CLIENTS = 32;
const SESSIONS = 1000;

/** Requests a second beside better-auth, and Rollcall's refreshes beside its updates. */
export async function rivals({ world, large, fewerRounds, seconds }: Context): Promise<RivalResults> {
  const database = await world.database(Math.floor(large.size / 5));
  await (await world.start('rollcall', database)).stop();
  const logins = await signInMany(database, SESSIONS);
  await database.sql`vacuum analyze`;
  const { everyone, searches } = await listingsOf(database);
  const rollcall = rollcallAsRival(await world.start('rollcall', database), logins);
  const all: Rival<RivalName>[] = [rollcall, ...(await startBetterAuth(world, database, logins))];

  async function race<Name extends string>(
    jobs: { name: Name; job: Job }[],
    warmUp = seconds,
  ): Promise<Record<Name, Figure>> {
    for (const { job } of jobs) await job(warmUp);
    return alternate(jobs, fewerRounds, ({ job }) => job(seconds));
  }
  const measure = (jobOf: (rival: Rival) => Job, warmUp?: number): Promise<Record<RivalName, Figure>> =>
    race(
      all.map((rival) => ({ name: rival.name, job: jobOf(rival) })),
      warmUp,
    );

  const rates = {
    // First, while the cookie cache is fresh. Administrators' requests bypass it anyway.
    // The first read and the first write have a long warm-up, since V8 compiles only what has run thousands of times.
    whoAmI: await measure((rival) => whoAmI(rival, CONNECTIONS), 5 * seconds),
    page: await measure((rival) => listing(rival, CONNECTIONS, [everyone])),
    search: await measure((rival) => listing(rival, CONNECTIONS, searches)),
    // Last, so that no read shares the cores with the vacuum that the writes call for.
    rename: await measure((rival) => renaming(rival, CONNECTIONS), 5 * seconds),
  };
  const chains = logins.slice(0, REFRESHING_CLIENTS).map((login) => refreshingClient(rollcall.url, login));
  const sessions = await race([
    { name: 'refresh', job: (duration): Promise<number> => drive(chains, duration) },
    { name: 'rename', job: renaming(rollcall, REFRESHING_CLIENTS) },
  ]);
  for (const rival of all) await rival.stop();
  return { users: database.size, rates, sessions };
}
