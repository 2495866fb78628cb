import type { Context } from '../support/context.js';
import { alternate, load, WORK, type Figure, type WorkName } from '../support/load.js';
import type { Peer } from '../support/peers.js';
import type { Server } from '../support/world.js';

type Rates = Partial<Record<Server['name'], Figure>>;
export type RequestResults = Record<WorkName, Rates>;

const PEERS: Record<WorkName, Peer[]> = {
  byId: ['plain', 'postgraphile', 'mercurius', 'bare'],
  page: ['plain', 'postgraphile', 'mercurius', 'bare'],
  fee: ['plain', 'mercurius', 'bare'],
  update: ['plain'],
};

/** Requests a second. `small` is Rollcall on the smaller database. */
export async function requests({ world, large, small, rounds, seconds }: Context): Promise<RequestResults> {
  const servers: Server[] = [
    await world.start('rollcall', large),
    { ...(await world.start('rollcall', small)), name: 'small' },
  ];
  for (const name of PEERS.byId) servers.push(await world.start(name, large));

  async function measure(work: WorkName): Promise<Rates> {
    const contenders = servers.filter(({ name }) => ['rollcall', 'small', ...PEERS[work]].includes(name));
    for (const server of contenders) await load(server, WORK[work], { seconds: 3 * seconds });
    return alternate(contenders, rounds, async (server) => (await load(server, WORK[work], { seconds })).rate);
  }
  const results = {
    byId: await measure('byId'),
    page: await measure('page'),
    fee: await measure('fee'),
    update: await measure('update'),
  };
  for (const server of servers) await server.stop();
  return results;
}
