import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { promisify } from 'node:util';
import type { Page } from 'playwright-core';
import { logInToConsole, openBrowser } from '../../scripts/browser.js';
import type { Context } from '../support/context.js';
import { ADMIN } from '../support/world.js';

const FLOOD = 50_000;

/** In milliseconds. */
export interface ConsoleResults {
  load: Spread;
  searches: Record<string, { answered: Spread; drawn: Spread }>;
  flood: { changesPerSecond: number; longestTask: number; busyPercent: number };
}

interface Spread {
  median: number;
  worst: number;
}

function spreadOf(times: number[]): Spread {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  return { median: sorted[sorted.length >> 1] ?? NaN, worst: sorted.at(-1) ?? NaN };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Resolves in the page, with the time of the first frame after the condition has come to hold. */
const drawnWhen = (condition: string): string => `new Promise((resolve) => {
  const observer = new MutationObserver(() => {
    if (!(${condition})) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
  });
  observer.observe(document, { subtree: true, childList: true, attributes: true });
})`;

/** From the start of the navigation, with nothing in the browser's cache. */
async function timeLoads(page: Page, url: string, rounds: number): Promise<Spread> {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Network.enable');
  await devTools.send('Network.setCacheDisabled', { cacheDisabled: true });
  await page.addInitScript(`window.drawn = ${drawnWhen("document.querySelector('tbody tr')")}`);
  const times: number[] = [];
  while (times.length < rounds) {
    await page.goto(url);
    times.push(await page.evaluate<number>('drawn'));
  }
  await devTools.detach();
  return spreadOf(times);
}

/** From the input event, to the server's answer and to the drawn list. */
async function timeSearch(page: Page, text: string): Promise<{ answered: number; drawn: number }> {
  await page.evaluate(`performance.clearResourceTimings(); window.wasBusy = false;
    addEventListener('input', () => (window.typedAt = performance.now()), { once: true, capture: true });
    window.drawn = ${drawnWhen("(wasBusy ||= !!document.querySelector('[aria-busy=true]')) && !document.querySelector('[aria-busy=true]')")}; null`);
  await page.getByRole('searchbox').fill(text);
  const times = await page.evaluate<{ answered: number; drawn: number }>(`drawn.then((at) => ({
    drawn: at - typedAt,
    answered: performance.getEntriesByType('resource').find(({ startTime }) => startTime > typedAt).responseEnd - typedAt,
  }))`);
  // The total is counted before the next search begins.
  await page.getByText(/ in all$/).waitFor();
  return times;
}

export async function consoleSection({ world, large, rounds, isQuick }: Context): Promise<ConsoleResults> {
  const port = await freePort();
  const url = `http://localhost:${port}`;
  const server = await world.start('rollcall', {
    ...large,
    env: { ...large.env, PORT: String(port), PUBLIC_URL: url },
  });
  const browser = await openBrowser();
  try {
    const page = await logInToConsole(browser, url, ADMIN);
    const load = await timeLoads(page, `${url}/console/users`, rounds);

    const people = await large.sql<{ email: string; name: string; surname: string }[]>`
      select email, first_name || ' ' || last_name as name, last_name as surname
      from users tablesample system (1) where email like '%.1-%' order by random() limit ${rounds}`;
    const searches: ConsoleResults['searches'] = {};
    for (const kind of ['surname', 'name', 'email'] as const) {
      const times = [];
      for (const text of new Set(people.map((person) => person[kind]))) times.push(await timeSearch(page, text));
      searches[kind] = {
        answered: spreadOf(times.map(({ answered }) => answered)),
        drawn: spreadOf(times.map(({ drawn }) => drawn)),
      };
    }

    await page.goto(`${url}/console/users?sort=name`);
    await page.evaluate(`drawn.then(() => {
      window.tasks = [];
      new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration))).observe({ type: 'longtask' });
    })`);
    const [count, began] = [isQuick ? FLOOD / 10 : FLOOD, performance.now()];
    const seed = ['dist/main.js', 'seed', '--users', String(count), '--seed', '2', '--allow-production'];
    await promisify(execFile)(world.node, seed, { env: large.env });
    const [took, tasks] = [performance.now() - began, await page.evaluate<number[]>('tasks')];
    const flood = {
      changesPerSecond: Math.round((1000 * count) / took),
      longestTask: Math.round(Math.max(0, ...tasks)),
      busyPercent: Math.round((100 * tasks.reduce((sum, each) => sum + each, 0)) / took),
    };
    return { load, searches, flood };
  } finally {
    await browser.close();
    await server.stop();
    await large.sql`delete from users where email like '%.2-%'`;
    await large.sql`vacuum users`;
  }
}
