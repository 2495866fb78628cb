// npm run bench -- [--quick] [--json] [--only requests,search] [--save]. docs/performance.md has the method.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { Teardown } from '../dist/platform/teardown.js';
import { importing } from './sections/import.js';
import { logins } from './sections/logins.js';
import { memory } from './sections/memory.js';
import { requests } from './sections/requests.js';
import { search } from './sections/search.js';
import { sockets } from './sections/sockets.js';
import { findNode } from './support/node.js';
import { World } from './support/world.js';

const SECTIONS = { search, requests, logins, sockets, import: importing, memory };
const SAVED = 'bench/results.json';

const flag = { type: 'boolean' };
const { values: flags } = parseArgs({ options: { quick: flag, json: flag, save: flag, only: { type: 'string' } } });
const names = flags.only?.split(',') ?? Object.keys(SECTIONS);

function refuse(message) {
  console.error(message);
  process.exit(2);
}

if (names.some((name) => !SECTIONS[name])) refuse(`--only takes some of: ${Object.keys(SECTIONS).join(',')}`);
if (flags.save && flags.quick) refuse('Only a full run can be saved.');
if (process.platform !== 'linux' || spawnSync('wrk').error) refuse('The benchmark needs Linux, and wrk on the PATH.');
const node = await findNode().catch((error) => refuse(error.message));
if (!existsSync('bench/node_modules/.package-lock.json'))
  execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit', '--loglevel=error'], {
    cwd: 'bench',
    stdio: ['ignore', 2, 2],
  });

const teardown = new Teardown();
process.once('SIGINT', () => teardown.run().finally(() => process.exit(130)));
process.once('uncaughtException', (error) => {
  console.error(error);
  void teardown.run().finally(() => process.exit(1));
});
const results = {};
try {
  const world = await World.open(teardown, node);
  const [large, small] = flags.quick ? [100_000, 10_000] : [1_000_000, 100_000];
  const context = {
    world,
    isQuick: flags.quick,
    // Many short rounds, since a shared machine's speed drifts within seconds.
    rounds: flags.quick ? 1 : 9,
    seconds: 2,
    large: await world.database(large),
    small: await world.database(small),
  };
  const [{ server_version: postgres }] = await context.large.sql`show server_version`;
  results.setting = {
    large,
    small,
    node: execFileSync(node, ['--version'], { encoding: 'utf8' }).trim(),
    postgres,
    cores: cpus().length,
    cpu: cpus()[0].model,
    gigabytes: Math.round(totalmem() / 2 ** 30),
  };
  for (const name of names) {
    console.error(`Measuring ${name}…`);
    results[name] = await SECTIONS[name](context);
  }
} finally {
  await teardown.run();
}

if (flags.json) console.log(JSON.stringify(results));
else console.log((await import('./support/report.js')).tablesOf(results));
if (flags.save) {
  const all = { ...(existsSync(SAVED) && JSON.parse(readFileSync(SAVED, 'utf8'))), ...results };
  writeFileSync(SAVED, `${JSON.stringify(all, null, 1)}\n`);
  (await import('./support/report.js')).updateDocs(all);
}
