// npm run bench -- [--quick] [--users N] [--json] [--only requests,search] [--save]
// docs/performance.md has the method.
import 'reflect-metadata';
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { save } from './report/save.js';
import { tablesOf } from './report/tables.js';
import { Teardown } from './rollcall.js';
import { consoleSection } from './sections/console.js';
import { importing } from './sections/import.js';
import { instances } from './sections/instances.js';
import { logins } from './sections/logins.js';
import { memory } from './sections/memory.js';
import { mirror } from './sections/mirror.js';
import { profile } from './sections/profile.js';
import { requests } from './sections/requests.js';
import { rivals } from './sections/rivals.js';
import { search } from './sections/search.js';
import { sockets } from './sections/sockets.js';
import { webhooks } from './sections/webhooks.js';
import { findNode } from './support/node.js';
import { compilePeers } from './support/peers.js';
import { present } from './support/present.js';
import type { Results } from './support/results.js';
import { DATA, World } from './support/world.js';

const SECTIONS = {
  search,
  requests,
  rivals,
  profile,
  instances,
  logins,
  sockets,
  webhooks,
  import: importing,
  mirror,
  console: consoleSection,
  memory,
};
const LATEST = join(DATA, 'latest.json');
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
if (names.includes('instances') && spawnSync('redis-server', ['--version']).error)
  refuse('The section "instances" needs redis-server on the PATH.');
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
    fewerRounds: flags.quick ? 1 : 5,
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
    const startedAt = performance.now();
    const section: Partial<Results> = { [name]: await SECTIONS[name](context) };
    // Kept at once, so that a later failure loses nothing.
    writeFileSync(LATEST, JSON.stringify(Object.assign(results, section)));
    if (flags.save) save(results);
    console.error(`\n${tablesOf(section)}\n\nThat took ${Math.round((performance.now() - startedAt) / 1000)} s.\n`);
  }
} finally {
  await teardown.run();
}

if (flags.json) console.log(JSON.stringify(results));
else console.log(tablesOf(results));
