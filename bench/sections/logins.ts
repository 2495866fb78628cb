import { setTimeout as delay } from 'node:timers/promises';
import bcrypt from 'bcrypt';
import type { Context } from '../support/context.js';
import { alternate, ask, load, WORK, type Figure } from '../support/load.js';
import { ADMIN, type Server } from '../support/world.js';

type ReadP99 = Record<'quiet' | 'flood', Figure>;

export interface LoginResults {
  rate: Record<'rollcall' | 'small' | 'bcrypt', Figure>;
  readP99: ReadP99;
  readP99Small: ReadP99;
}

const LOGIN = 'mutation ($input: LoginInput!) { login(input: $input) { tokens { accessToken } } }';
const AT_ONCE = 8;

async function ratePerSecond(count: number, work: () => Promise<boolean>): Promise<number> {
  const startedAt = performance.now();
  let left = count;
  const worker = async (): Promise<void> => {
    while (left-- > 0) if (!(await work())) throw new Error('A login failed');
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
  return count / ((performance.now() - startedAt) / 1000);
}

/** Logins a second beside bare bcrypt at cost 12, and the 99th percentile of reads, in ms, with and without them. */
export async function logins({ world, large, small, rounds, seconds }: Context): Promise<LoginResults> {
  const [server, smaller] = [await world.start('rollcall', large), await world.start('rollcall', small)];
  const hash = await bcrypt.hash(ADMIN.password, 12);
  const loginTo =
    ({ url }: Server) =>
    async (): Promise<boolean> =>
      (await ask<{ tokens: object | null }>({ url }, LOGIN, { input: ADMIN })).tokens !== null;
  const contenders = [
    { name: 'rollcall', work: loginTo(server) },
    { name: 'small', work: loginTo(smaller) },
    { name: 'bcrypt', work: (): Promise<boolean> => bcrypt.compare(ADMIN.password, hash) },
  ] as const;
  const rate = await alternate(contenders, rounds, ({ work }) => ratePerSecond(24, work));

  const readP99 = async (target: Server): Promise<ReadP99> => {
    await load(target, WORK.byId, { seconds: 2 });
    return alternate([{ name: 'quiet' }, { name: 'flood' }], rounds, async ({ name }) => {
      let isFlooding = name === 'flood';
      const flood = Array.from({ length: AT_ONCE }, async () => {
        while (isFlooding) await loginTo(target)();
      });
      await delay(200);
      const { p99 } = await load(target, WORK.byId, { seconds, connections: 8 });
      isFlooding = false;
      await Promise.all(flood);
      return p99;
    });
  };
  const results = { rate, readP99: await readP99(server), readP99Small: await readP99(smaller) };
  await Promise.all([server.stop(), smaller.stop()]);
  return results;
}
