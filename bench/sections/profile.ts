import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../support/context.js';
import { sharesIn, type Shares } from '../support/cpu-profile.js';
import { alternate, load, WORK, type WorkName } from '../support/load.js';
import { present } from '../support/present.js';
import { DATA, type Server } from '../support/world.js';

/** Microseconds of processor time for one request. */
export type Cost = Record<'server' | 'postgres', number>;

export interface WorkProfile {
  work: WorkName;
  peer: 'mercurius' | 'plain';
  costs: Record<'rollcall' | 'peer', Cost>;
  shares: Shares;
}

const PROFILED = [
  { work: 'byId', peer: 'mercurius' },
  { work: 'page', peer: 'mercurius' },
  { work: 'fee', peer: 'mercurius' },
  { work: 'update', peer: 'plain' },
] as const;
const FILE = 'rollcall.cpuprofile';
const MICROSECONDS_PER_TICK = 10_000;

/** The fields of /proc/PID/stat that follow the command's name. Empty if the process has ended. */
function statOf(pid: number): number[] {
  try {
    return present(readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1], 'status')
      .split(' ')
      .map(Number);
  } catch {
    return [];
  }
}

/** With that of its children, running or ended. */
function processorTime(pid: number): number {
  const stat = statOf(pid);
  if (stat.length === 0) return 0;
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  const own = stat.slice(11, 15).reduce((sum, ticks) => sum + ticks * MICROSECONDS_PER_TICK, 0);
  return children.reduce((sum, child) => sum + processorTime(Number(child)), own);
}

/** What a request costs in the server and in PostgreSQL, beside its hardest peer, and where Rollcall's share goes. */
export async function profile({ world, large, fewerRounds, seconds }: Context): Promise<WorkProfile[]> {
  const [{ backend }] = await large.sql<[{ backend: number }]>`select pg_backend_pid() as backend`;
  const postmaster = present(statOf(backend)[1], "PostgreSQL's first process");

  async function costsOf(work: WorkName, servers: Record<'rollcall' | 'peer', Server>): Promise<WorkProfile['costs']> {
    const contenders = (['rollcall', 'peer'] as const).map((name) => ({
      name,
      total: { server: 0, postgres: 0, requests: 0 },
    }));
    for (const { name } of contenders) await load(servers[name], WORK[work], { seconds: 4 * seconds });
    await alternate(contenders, fewerRounds, async ({ name, total }) => {
      const [inServer, inPostgres] = [processorTime(servers[name].pid), processorTime(postmaster)];
      const { rate } = await load(servers[name], WORK[work], { seconds: 1 });
      total.server += processorTime(servers[name].pid) - inServer;
      total.postgres += processorTime(postmaster) - inPostgres;
      total.requests += rate;
      return rate;
    });
    const costs = contenders.map(({ name, total: { server, postgres, requests } }) => [
      name,
      { server: Math.round(server / requests), postgres: Math.round(postgres / requests) },
    ]);
    return Object.fromEntries(costs) as WorkProfile['costs'];
  }

  async function sharesOf(work: WorkName): Promise<Shares> {
    const env = { NODE_OPTIONS: `--cpu-prof --cpu-prof-dir="${DATA}" --cpu-prof-name=${FILE}` };
    const server = await world.start('rollcall', large, { env });
    await load(server, WORK[work], { seconds: 7 * seconds });
    await server.stop();
    const shares = sharesIn(join(DATA, FILE));
    rmSync(join(DATA, FILE));
    return shares;
  }

  const profiles: WorkProfile[] = [];
  for (const { work, peer } of PROFILED) {
    const servers = { rollcall: await world.start('rollcall', large), peer: await world.start(peer, large) };
    const costs = await costsOf(work, servers);
    for (const server of Object.values(servers)) await server.stop();
    profiles.push({ work, peer, costs, shares: await sharesOf(work) });
  }
  return profiles;
}
