import { expect, test } from '@jest/globals';
import { cursorAt, logPlace } from '../../../src/modules/changes/change-cursor.js';
import { MAX_READERS } from '../../../src/modules/consumers/consumer-readers.js';
import { DAY } from '../../../src/platform/clock.js';
import { createGroup, createKey, userWith } from '../../support/access.js';
import { attempt } from '../../support/account.js';
import { sharedApp, startApp } from '../../support/app.js';
import { typesIn } from '../../support/changes.js';
import { codeOf, problems } from '../../support/client.js';
import {
  acknowledge,
  ACKNOWLEDGE,
  consume,
  CONSUME,
  CREATE_CONSUMER,
  createConsumer,
  readConsumer,
  rewind,
} from '../../support/consumers.js';
import { temporaryFolder } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { spawnRollcall } from '../../support/process.js';

const t = sharedApp({ CONSUMER_WINDOW: '3' });
const USERS = { types: ['USER_CREATED'] };

async function createUsers(count: number, admin = t.admin) {
  const ids = [];
  while (ids.length < count) ids.push((await admin.createUser()).id);
  return ids;
}

const idsIn = (changes) => changes.map(({ userId }) => userId);
const becomes = (name: string, expected, admin = t.admin) =>
  eventually(async () => expect(await readConsumer(admin, name)).toMatchObject(expected));

test('a reader that comes back is sent everything after its last acknowledgement', async () => {
  const name = await createConsumer(t.admin, USERS);
  const ids = await createUsers(3);
  await createGroup(t.admin);
  const first = consume(t.admin, name);
  const changes = await first.take(3);
  await acknowledge(t.admin, name, changes[1]);
  await acknowledge(t.admin, name, changes[0]);
  expect(await readConsumer(t.admin, name)).toEqual({
    name,
    ...USERS,
    cursor: changes[1].cursor,
    lag: 1,
    isConnected: true,
    fork: null,
  });
  expect(await (await fetch(`${t.opsUrl}/metrics`)).text()).toContain(`rollcall_consumer_lag{consumer="${name}"} 1\n`);

  first.client.terminate();
  await becomes(name, { isConnected: false });
  expect(idsIn(await consume(t.admin, name).take(1))).toEqual([ids[2]]);
});

test('a reader is sent one window, and more as it acknowledges, on any instance', async () => {
  const other = await startApp({ DATABASE_URL: t.DATABASE_URL });
  const name = await createConsumer(t.admin, USERS);
  const ids = await createUsers(5);
  const seen = [];
  const { client, run } = t.admin.socket();
  client.subscribe(
    { query: CONSUME, variables: { name } },
    { next: ({ data }) => seen.push(data.consume), error() {}, complete() {} },
  );
  await eventually(() => expect(seen).toHaveLength(3));
  // Whatever was sent before this answer has arrived.
  await run('{ changeCursor }').next();
  expect(seen).toHaveLength(3);

  await acknowledge(other.admin, name, seen[0]);
  await eventually(() => expect(seen).toHaveLength(4));
  await acknowledge(t.admin, name, seen[3]);
  await eventually(() => expect(idsIn(seen)).toEqual(ids));
});

test('one reader is served across instances, and a standby takes over where it left off', async () => {
  const other = await startApp({ DATABASE_URL: t.DATABASE_URL });
  const name = await createConsumer(t.admin, USERS);
  const served = consume(t.admin, name);
  await becomes(name, { isConnected: true });
  const standby = consume(other.admin, name);
  await standby.run('{ changeCursor }').next();

  const ids = await createUsers(2);
  await acknowledge(t.admin, name, (await served.take(2))[0]);
  served.client.terminate();
  expect(idsIn(await standby.take(1))).toEqual([ids[1]]);
});

test('a reader whose lease has gone to another is sent nothing until it has it back', async () => {
  const name = await createConsumer(t.admin, USERS);
  const reader = consume(t.admin, name);
  const ids = await createUsers(2);
  const [first] = await reader.take(2);
  await t.sql`update change_consumers set lease_holder = gen_random_uuid(), lease_expires_at = now(), turn = turn + 1 where name = ${name}`;
  await acknowledge(t.admin, name, first);
  await eventually(async () => expect(idsIn([await reader.next()])).toEqual([ids[1]]));
});

test('a rewind reaches an open reader, and so does a deletion', async () => {
  const after = await t.admin.changeCursor();
  const ids = await createUsers(2);
  const name = await createConsumer(t.admin, USERS);
  const reader = consume(t.admin, name);
  await becomes(name, { isConnected: true, lag: 0 });
  await rewind(t.admin, name, after);
  expect(idsIn(await reader.take(2))).toEqual(ids);

  expect(await attempt(t.admin, `deleteConsumer(name: "${name}")`)).toEqual([]);
  expect(codeOf(await reader.failure())).toBe('NOT_FOUND');
  expect(await readConsumer(t.admin, name)).toBeNull();
  const { nodes } = await t.admin.ask('{ auditEvents(first: 3) { nodes { action } } }');
  expect(nodes.map(({ action }) => action)).toEqual(['CONSUMER_DELETED', 'CONSUMER_REWOUND', 'CONSUMER_CREATED']);
});

test('reading takes the permission for the consumer and for each of its types', async () => {
  const [ofUsers, ofAll] = [await createConsumer(t.admin, USERS), await createConsumer(t.admin)];
  await createUsers(1);
  const key = await createKey(t.admin, ['consumers:consume', 'users:read']);
  const change = await consume(key, ofUsers).next();
  await acknowledge(key, ofUsers, change);
  expect((await readConsumer(key, ofUsers)).lag).toBe(0);

  expect((await consume(key, ofAll).failure()).errors[0].extensions.permission).toBe('access:read');
  expect(codeOf(await key.request(ACKNOWLEDGE, { name: ofAll, cursor: change.cursor }))).toBe('FORBIDDEN');
  await expect(rewind(key, ofUsers, change.cursor)).rejects.toThrow('consumers:manage');

  const keeper = await userWith(t.admin, ['consumers:manage'], `consumer:${ofUsers}`);
  await rewind(keeper, ofUsers, change.cursor);
  await expect(rewind(keeper, ofAll, change.cursor)).rejects.toThrow('FORBIDDEN');
});

test('bad input is refused by name', async () => {
  const name = await createConsumer(t.admin);
  const create = async (input) => problems(await t.admin.ask(CREATE_CONSUMER, { input }));
  expect(await create({ name: 'a b', types: [], after: 'x' })).toEqual([
    'name INVALID',
    'types INVALID',
    'after INVALID',
  ]);
  expect(await create({ name })).toEqual(['name TAKEN']);
  expect(problems(await t.admin.ask(ACKNOWLEDGE, { name, cursor: 'x' }))).toEqual(['cursor INVALID']);
  const cursor = await t.admin.changeCursor();
  expect(problems(await t.admin.ask(ACKNOWLEDGE, { name: 'nobody', cursor }))).toEqual(['consumer NOT_FOUND']);
  expect(codeOf(await consume(t.admin, 'nobody').failure())).toBe('NOT_FOUND');

  const ahead = cursorAt({ ...logPlace(cursor), position: 10 ** 9 });
  expect(codeOf(await t.admin.request(ACKNOWLEDGE, { name, cursor: ahead }))).toBe('CURSOR_EXPIRED');
});

test('a consumer has a limited number of readers on an instance', async () => {
  const name = await createConsumer(t.admin);
  const socket = t.admin.socket();
  const readers = Array.from({ length: MAX_READERS + 1 }, () => socket.run(CONSUME, { name }));
  expect(codeOf(await Promise.race(readers.map((reader) => reader.failure())))).toBe('LIMIT_EXCEEDED');
});

test('retention waits for a consumer, up to CONSUMER_RETENTION', async () => {
  const { admin, app, advanceClock, sql } = await startApp({ ACCESS_TOKEN_LIFETIME: '365d' });
  const [behind, quiet] = [await createConsumer(admin), await createConsumer(admin, { types: ['GROUP_CREATED'] })];
  await createUsers(2, admin);
  const cursor = await admin.changeCursor();

  advanceClock(89 * DAY);
  await app.housekeeping.run();
  expect(await sql`select from logged_changes`).toHaveLength(2);
  expect((await readConsumer(admin, behind)).lag).toBe(2);

  advanceClock(2 * DAY);
  await app.housekeeping.run();
  expect([(await readConsumer(admin, behind)).lag, (await readConsumer(admin, quiet)).lag]).toEqual([null, 0]);
  expect((await consume(admin, behind).failure()).errors[0].message).toContain('rewindConsumer');
  expect(codeOf(await admin.request(ACKNOWLEDGE, { name: behind, cursor }))).toBe('CURSOR_EXPIRED');

  await rewind(admin, behind, cursor);
  await createGroup(admin);
  for (const name of [behind, quiet]) expect((await consume(admin, name).next()).type).toBe('GROUP_CREATED');
});

test('`rollcall watch --consumer` prints and acknowledges, and goes on from there', async () => {
  const name = await createConsumer(t.admin);
  const options = { cwd: temporaryFolder(), env: { ROLLCALL_URL: t.url, ROLLCALL_TOKEN: t.admin.token } };
  const watchUntil = async (...flags: string[]) => {
    const watcher = spawnRollcall(['watch', ...flags], options);
    await watcher.printed(/GROUP_CREATED.*\n/);
    const { code, stdout } = await watcher.stop();
    expect(code).toBe(0);
    return typesIn(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    );
  };

  await createUsers(7);
  await createGroup(t.admin);
  expect(await watchUntil('--consumer', name)).toEqual([...Array(7).fill('USER_CREATED'), 'GROUP_CREATED']);
  const after = await t.admin.changeCursor();
  await createGroup(t.admin);
  expect(await watchUntil('--consumer', name)).toEqual(['GROUP_CREATED']);
  expect(await watchUntil('--types', 'all', '--after', after)).toEqual(['GROUP_CREATED']);
});
