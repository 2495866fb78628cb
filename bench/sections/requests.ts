import type { Context } from '../support/context.js';
import { checkPages, collectCursors } from '../support/cursors.js';
import { alternate, ask, load, WORK, type Figure, type WorkName } from '../support/load.js';
import type { Peer } from '../support/peers.js';
import type { Server } from '../support/world.js';

type GraphqlPeer = Exclude<Peer, 'better-auth'>;
export type Contender = 'rollcall' | 'small' | GraphqlPeer;
type Rates = Partial<Record<Contender, Figure>>;
/** Saved results may be older than a kind of work. */
export type RequestResults = Partial<Record<WorkName, Rates>>;

const PEERS: Record<WorkName, GraphqlPeer[]> = {
  byId: ['plain', 'postgraphile', 'mercurius', 'mercurius-checked', 'bare'],
  page: ['plain', 'postgraphile', 'mercurius', 'mercurius-checked', 'bare'],
  randomPage: ['mercurius', 'mercurius-checked'],
  fee: ['plain', 'mercurius', 'mercurius-checked', 'bare'],
  update: ['plain'],
};

/** A peer that answers without a valid token is not doing Rollcall's job. */
async function checkRefusals({ name, url, token }: Server): Promise<void> {
  const wronglySigned = token?.replace(/[^.]+$/, (signature) => 'A'.repeat(signature.length));
  for (const invalid of [undefined, wronglySigned]) {
    const page = await ask({ url, token: invalid }, WORK.page.query, { first: 1 }).catch(() => null);
    if (page !== null) throw new Error(`${name} answers without a valid token`);
  }
}

/** Requests a second. `small` is Rollcall on the smaller database. */
export async function requests({ world, large, small, rounds, seconds }: Context): Promise<RequestResults> {
  const rollcall = await world.start('rollcall', large);
  const smaller: Server = { ...(await world.start('rollcall', small)), name: 'small' };
  const checked = {
    ...(await world.start('mercurius-checked', large, { env: { ROLLCALL_URL: rollcall.url } })),
    token: rollcall.token,
  };
  await checkRefusals(checked);
  const servers = [rollcall, smaller, checked];
  for (const name of PEERS.byId) if (name !== checked.name) servers.push(await world.start(name, large));

  const contendersIn = (work: WorkName): Server[] =>
    servers.filter(({ name }) => ['rollcall', 'small', ...PEERS[work]].includes(name));

  const [largeCursors, smallCursors] = [await collectCursors(rollcall), await collectCursors(smaller)];
  for (const server of contendersIn('randomPage'))
    await checkPages(server, server === smaller ? smallCursors : largeCursors);

  async function measure(work: WorkName, warmUp: number): Promise<Rates> {
    const contenders = contendersIn(work);
    for (const server of contenders) await load(server, WORK[work], { seconds: warmUp });
    return alternate(contenders, rounds, async (server) => (await load(server, WORK[work], { seconds })).rate);
  }
  // The first read warms up most of what the others run. A write runs other code.
  const results = {
    byId: await measure('byId', 3 * seconds),
    page: await measure('page', seconds),
    randomPage: await measure('randomPage', seconds),
    fee: await measure('fee', seconds),
    update: await measure('update', 3 * seconds),
  };
  for (const server of servers) await server.stop();
  return results;
}
