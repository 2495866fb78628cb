import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { diff } from '@graphql-inspector/core';
import { expect, test } from '@jest/globals';
import { buildSchema } from 'graphql';
import { URI } from 'otpauth';
import { Webhook } from 'standardwebhooks';
import { copyOut, openBackup } from '../../src/platform/database/backup.js';
import { readMigrations } from '../../src/platform/database/migrations.js';
import { startApp } from '../support/app.js';
import { allChanges, applyChanges, storedState } from '../support/changes.js';
import { Client, PASSWORD } from '../support/client.js';
import { connect, temporaryFolder } from '../support/database.js';
import { optionsFor, runRollcall } from '../support/process.js';
import { changeWebhook, startReceiver } from '../support/receiver.js';
import { openBackupAsDatabase, RELEASED } from '../support/releases.js';
import { FILL_SETTINGS, fillEveryTable } from './fill.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const releases = readdirSync(RELEASED);
const breaksOf = async (before: string, after: string) =>
  (await diff(buildSchema(before), buildSchema(after)))
    .filter(({ criticality }) => criticality.level === 'BREAKING')
    .map(({ message }) => message);

async function rowsOf(path: string) {
  const { header, lines } = await openBackup(path);
  const tables = header.tables.map((table) => ({ ...table, rows: [] as string[] }));
  let index = 0;
  for await (const line of lines) {
    if (line === '\\.') index += 1;
    else tables[index].rows.push(line);
  }
  return tables;
}

const AS_USER_CHANGE = `data ->> 'kind' as kind, occurred_at, user_id, data -> 'version' as version, actor_id,
  nullif(data -> 'user', 'null') as snapshot, array(select jsonb_array_elements_text(data -> 'changedFields')) as changed_fields`;

/** A migration that reshapes a table has to say here where its rows went. A pending change's id only orders it. */
const RESHAPED = `
  create table user_changes as select position, ${AS_USER_CHANGE} from logged_changes;
  create table pending_user_changes as select ${AS_USER_CHANGE} from pending_changes`;

async function expectToOpenWhole(folder: string) {
  const path = join(folder, 'database.gz');
  const DATABASE_URL = await openBackupAsDatabase(path);

  const sql = connect(DATABASE_URL);
  await sql.unsafe(RESHAPED);
  for (const table of await rowsOf(path)) {
    expect([table.name, table.rows.length > 0]).toEqual([table.name, true]);
    if (table.name === 'pending_user_changes') {
      table.columns.shift();
      table.rows = table.rows.map((row) => row.replace(/^\d+\t/, ''));
    }
    expect((await text(await copyOut(sql, table))).split('\n')).toEqual(expect.arrayContaining(table.rows));
  }

  expect(await sql`select user_id from sessions except select user_id from last_logins`).toHaveLength(0);

  const known = JSON.parse(readFileSync(join(folder, 'credentials.json'), 'utf8'));
  const { stranger, admin, app, url } = await startApp(
    { ...FILL_SETTINGS, DATABASE_URL },
    known.time + 60_000 - Date.now(),
  );
  const me = new Client(url, known.tokens.accessToken);
  expect(await me.ask(`{ can(userId: "${(await me.ask('{ me { id } }')).id}", permission: "invoices:approve") }`)).toBe(
    true,
  );
  expect(await me.ask('{ deliveryQuotes { nodes { fee { total } } } }')).toEqual({ nodes: [{ fee: { total: 710 } }] });
  stranger.signedIn(await stranger.tryRefresh(known.tokens.refreshToken));
  for (const code of [known.recoveryCode, URI.parse(known.totp).generate({ timestamp: app.clock() })])
    await stranger.login('zoe@example.com', PASSWORD, { code });
  expect(
    (await stranger.fetch((await stranger.ask('{ foods(search: "rosti") { nodes { imageUrl } } }')).nodes[0].imageUrl))
      .status,
  ).toBe(200);
  const subscription = new Client(url, known.apiKey).watch({ after: known.cursor });
  const changes = await subscription.take(3);
  while (changes.at(-1).user.email !== 'moved@example.com') changes.push(await subscription.next());
  expect([changes[0], ...changes.slice(-2)]).toMatchObject([
    { user: { lastName: '山田', userMetadata: {}, appMetadata: {} } },
    { kind: 'CREATED' },
    { kind: 'UPDATED' },
  ]);

  // Sessions that had expired by the time of the upgrade are not logged.
  const { sessions, ...applied } = applyChanges(await allChanges(admin));
  expect(await storedState(sql)).toEqual({ ...applied, sessions: expect.objectContaining(sessions) });

  const receiver = await startReceiver();
  await changeWebhook(admin, 'update', known.webhookId, `input: {url: "${receiver.url}"}`);
  await changeWebhook(admin, 'resume', known.webhookId);
  const [{ id, raw, headers }] = await receiver.received(1);
  expect(headers['webhook-signature']).toBe(
    new Webhook(known.webhookSecret).sign(id, new Date(headers['webhook-timestamp'] * 1000), raw),
  );
}

test.each(releases)('nothing that the schema of %s has is broken', async (release) => {
  expect(
    await breaksOf(
      readFileSync(join(RELEASED, release, 'schema.graphql'), 'utf8'),
      readFileSync('schema.graphql', 'utf8'),
    ),
  ).toEqual([]);
});

test('the check of the schema sees a break', async () => {
  const schema = readFileSync('schema.graphql', 'utf8');
  expect(await breaksOf(schema, schema.replace('  hasMore:', '  more:'))).toEqual([expect.stringContaining('hasMore')]);
});

test.each(releases)('no migration of %s has been edited', (release) => {
  const released = JSON.parse(readFileSync(join(RELEASED, release, 'migrations.json'), 'utf8'));
  expect(
    readMigrations()
      .slice(0, released.length)
      .map(({ statements }) => statements.at(-1)),
  ).toEqual(released);
});

test.each(releases)('a database of %s opens whole', (release) => expectToOpenWhole(join(RELEASED, release)));

test("today's database has a row in every table, and opens whole; `npm run freeze` keeps it as a release", async () => {
  const t = await startApp(FILL_SETTINGS);
  const folder = process.env.FREEZE ? join(process.cwd(), RELEASED, version) : temporaryFolder();
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'credentials.json'), JSON.stringify(await fillEveryTable(t), null, 2));
  writeFileSync(
    join(folder, 'migrations.json'),
    JSON.stringify(
      readMigrations().map(({ statements }) => statements.at(-1)),
      null,
      2,
    ),
  );
  copyFileSync('schema.graphql', join(folder, 'schema.graphql'));
  await runRollcall(['db', 'backup', join(folder, 'database.gz')], optionsFor(t.DATABASE_URL));
  await expectToOpenWhole(folder);
});
