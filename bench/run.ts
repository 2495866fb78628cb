// npm run bench -- [--quick] [--users N] [--json] [--only requests,search] [--save]
// docs/performance.md has the method.
import 'reflect-metadata';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { Teardown } from './rollcall.js';
import { consoleSection } from './sections/console.js';
import { importing } from './sections/import.js';
import { logins } from './sections/logins.js';
import { memory } from './sections/memory.js';
import { mirror } from './sections/mirror.js';
import { requests } from './sections/requests.js';
import { search } from './sections/search.js';
import { sockets } from './sections/sockets.js';
import { webhooks } from './sections/webhooks.js';
import { findNode } from './support/node.js';
import { compilePeers } from './support/peers.js';
import { present } from './support/present.js';
import { tablesOf, updateDocs } from './support/report.js';
import type { Results } from './support/results.js';
import { World } from './support/world.js';

const SECTIONS = {
  search,
  requests,
  logins,
  sockets,
  webhooks,
  import: importing,
  mirror,
  console: consoleSection,
  memory,
};
const SAVED = 'bench/results.json';
/** The small database has a tenth, and has to fill the page of 50. */
const FEWEST_USERS = 1000;

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const isSection = (name: string): name is keyof typeof SECTIONS => Object.hasOwn(SECTIONS, name);

const [flag, text] = [{ type: 'boolean' }, { type: 'string' }] as const;
const { values: flags } = parseArgs({ options: { quick: flag, json: flag, save: flag, only: text, users: text } });
const names = flags.only?.split(',') ?? Object.keys(SECTIONS);
const large = Number(flags.users ?? (flags.quick ? 100_000 : 1_000_000));
const small = Math.floor(large / 10);

if (!names.every(isSection)) refuse(`--only takes some of: ${Object.keys(SECTIONS).join(',')}`);
if (!Number.isInteger(large) || large < FEWEST_USERS) refuse(`--users takes a whole number from ${FEWEST_USERS}.`);
if (flags.save && (flags.quick || flags.users)) refuse('Only a full run can be saved.');
if (process.platform !== 'linux' || spawnSync('wrk').error) refuse('The benchmark needs Linux, and wrk on the PATH.');
const node = await findNode().catch((error: unknown) => refuse((error as Error).message));
await compilePeers();

const teardown = new Teardown();
process.once('SIGINT', () => void teardown.run().finally(() => process.exit(130)));
process.once('uncaughtException', (error) => {
  console.error(error);
  void teardown.run().finally(() => process.exit(1));
});
const results: Partial<Results> = {};
try {
  const world = await World.open(teardown, node);
  const context = {
    world,
    isQuick: flags.quick === true,
    // Many short rounds, since a shared machine's speed drifts within seconds.
    rounds: flags.quick ? 1 : 9,
    seconds: 2,
    large: await world.database(large),
    small: await world.database(small),
  };
  const [version] = await context.large.sql<[{ server_version: string }]>`show server_version`;
  results.setting = {
    large,
    small,
    node: execFileSync(node, ['--version'], { encoding: 'utf8' }).trim(),
    postgres: version.server_version,
    cores: cpus().length,
    cpu: present(cpus()[0], 'processor').model,
    gigabytes: Math.round(totalmem() / 2 ** 30),
  };
  for (const name of names) {
    console.error(`Measuring ${name}…`);
    Object.assign(results, { [name]: await SECTIONS[name](context) });
  }
} finally {
  await teardown.run();
}

if (flags.json) console.log(JSON.stringify(results));
else console.log(tablesOf(results));
if (flags.save) {
  const saved = existsSync(SAVED) ? (JSON.parse(readFileSync(SAVED, 'utf8')) as Partial<Results>) : {};
  const all = { ...saved, ...results };
  writeFileSync(SAVED, `${JSON.stringify(all, null, 1)}\n`);
  updateDocs(all);
}
