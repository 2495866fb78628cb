import { alternate, load, WORK } from '../support/load.js';

const PEERS = {
  byId: ['plain', 'postgraphile', 'mercurius', 'bare'],
  page: ['plain', 'postgraphile', 'mercurius', 'bare'],
  fee: ['plain', 'mercurius', 'bare'],
  update: ['plain'],
};

/** Requests a second. `small` is Rollcall on the smaller database. */
export async function requests({ world, large, small, rounds, seconds }) {
  const servers = { small: { ...(await world.start('rollcall', small)), name: 'small' } };
  for (const name of ['rollcall', ...PEERS.byId]) servers[name] = await world.start(name, large);

  const results = {};
  for (const [name, peers] of Object.entries(PEERS)) {
    const contenders = ['rollcall', 'small', ...peers].map((each) => servers[each]);
    for (const server of contenders) await load(server, WORK[name], { seconds: 3 * seconds });
    results[name] = await alternate(
      contenders,
      rounds,
      async (server) => (await load(server, WORK[name], { seconds })).rate,
    );
  }
  for (const server of Object.values(servers)) await server.stop();
  return results;
}
