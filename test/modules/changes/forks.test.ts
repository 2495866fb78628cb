import { execFile } from 'node:child_process';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { startApp } from '../../support/app.js';
import { allChanges, CHANGES } from '../../support/changes.js';
import { codeOf } from '../../support/client.js';
import { acknowledge, ACKNOWLEDGE, consume, createConsumer, readConsumer, rewind } from '../../support/consumers.js';
import { temporaryFolder } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { startPostgres } from '../../support/postgres.js';
import { changeWebhook, createWebhook, readWebhook, startReceiver } from '../../support/receiver.js';

const SETTINGS = { WEBHOOK_ALLOW_PRIVATE: 'true' };
const run = promisify(execFile);
const CREATED = { types: ['USER_CREATED'] };
const idsIn = (changes) => changes.map(({ userId }) => userId);

/** A consumer and a webhook that have had everything, and two cursors. */
async function prepare({ admin }) {
  const receiver = await startReceiver();
  const { webhook } = await createWebhook(admin, { url: receiver.url });
  const consumer = await createConsumer(admin, CREATED);
  const early = await admin.changeCursor();
  const kept = await admin.createUser();
  const shared = await admin.changeCursor();
  await acknowledge(admin, consumer, { cursor: shared });
  await eventually(async () => expect((await readWebhook(admin, webhook.id)).lag).toBe(0));
  return { receiver, webhook, consumer, early, kept, shared };
}

async function writeWhatWillBeLost({ admin }, { receiver, consumer }) {
  await admin.createUser();
  const lost = await admin.changeCursor();
  await acknowledge(admin, consumer, { cursor: lost });
  await receiver.received(2);
  return lost;
}

/** Writes until the log is longer than the lost one, and checks both sides of the fork. */
async function expectForkAt({ admin }, { early, kept, shared, consumer }, lost: string) {
  const ids = [(await admin.createUser()).id, (await admin.createUser()).id];
  expect(idsIn(await allChanges(admin, { after: early, ...CREATED }))).toEqual([kept.id, ...ids]);
  expect(idsIn(await admin.watch({ after: shared }).take(2))).toEqual(ids);
  expect(codeOf(await admin.request(CHANGES, { after: lost }))).toBe('CURSOR_EXPIRED');
  expect(codeOf(await admin.watch({ after: lost }).failure())).toBe('CURSOR_EXPIRED');
  expect(codeOf(await admin.request(ACKNOWLEDGE, { name: consumer, cursor: lost }))).toBe('CURSOR_EXPIRED');
  return ids;
}

test('a replica that was behind is promoted under a running server, which has no superuser', async () => {
  const primary = await startPostgres();
  await primary.sql`create role plain login`;
  await primary.sql`create database app owner plain`;
  const replica = await startPostgres(primary);
  const hosts = `127.0.0.1:${primary.port},127.0.0.1:${replica.port}`;
  const t = await startApp({
    ...SETTINGS,
    DATABASE_URL: `postgres://plain@${hosts}/app?target_session_attrs=read-write`,
  });
  const before = await prepare(t);
  const { receiver, webhook, consumer, shared } = before;
  const [open, reader] = [t.admin.watch({ after: shared }), consume(t.admin, consumer)];
  const quiet = t.admin.watch({ after: shared, kinds: ['DELETED'] });

  const [{ lsn }] = await primary.sql`select pg_current_wal_insert_lsn() as lsn`;
  await eventually(async () =>
    expect(await replica.sql`select where pg_last_wal_replay_lsn() >= ${lsn}`).toHaveLength(1),
  );
  await replica.sql`alter system set primary_conninfo = ''`;
  await replica.sql`select pg_reload_conf()`;
  await eventually(async () => expect(await primary.sql`select from pg_stat_replication`).toHaveLength(0));
  const lost = await writeWhatWillBeLost(t, before);
  await Promise.all([open.next(), reader.next()]);
  await primary.crash();
  await replica.sql`select pg_promote()`;
  await eventually(() => t.admin.changeCursor());

  const ids = await expectForkAt(t, before, lost);
  expect(codeOf(await open.failure())).toBe('CURSOR_EXPIRED');
  await t.admin.deleteUser(ids[0]);
  expect((await quiet.next()).userId).toBe(ids[0]);

  // Kept places go on from the fork, and say so.
  expect(idsIn(await reader.take(2))).toEqual(ids);
  await eventually(() => expect(receiver.requests.at(-1).type).toBe('user.deleted'));
  const bodies = new Map(receiver.requests.map(({ id, raw }) => [id, raw]));
  expect(bodies.size).toBe(5);
  expect(receiver.requests.every(({ id, raw }) => bodies.get(id) === raw)).toBe(true);
  const fork = { cursor: shared, isStopping: false };
  expect([(await readWebhook(t.admin, webhook.id)).fork, (await readConsumer(t.admin, consumer)).fork]).toEqual([
    fork,
    fork,
  ]);
  expect(t.logs.filter((line) => line.includes('has forked'))).toHaveLength(1);
  expect(await t.admin.ask('{ auditEvents(actions: [CHANGE_LOG_FORKED]) { totalCount } }')).toEqual({ totalCount: 1 });
});

test('after a pg_dump is restored, STOP_AT_FORK holds consumers and webhooks until they are rewound', async () => {
  const old = await startApp(SETTINGS);
  const before = await prepare(old);
  const { receiver, webhook, consumer, early, kept, shared } = before;
  const behind = await createConsumer(old.admin, { ...CREATED, after: early });
  const { DATABASE_URL } = old;
  const dump = join(temporaryFolder(), 'dump');
  await run('pg_dump', ['-Fc', '-f', dump, DATABASE_URL]);
  const lost = await writeWhatWillBeLost(old, before);
  await old.stop();
  await run('pg_restore', ['--clean', '-d', DATABASE_URL, dump]);
  // The dump holds the lease of the instance that has stopped.
  await old.sql`update webhooks set lease_holder = null`;

  const t = await startApp({ ...SETTINGS, DATABASE_URL, STOP_AT_FORK: 'true' });
  const ids = await expectForkAt(t, before, lost);
  const reader = consume(t.admin, behind);
  expect((await reader.next()).userId).toBe(kept.id);
  expect((await reader.failure()).errors).toMatchObject([
    { message: expect.stringContaining('rewind'), extensions: { code: 'CURSOR_EXPIRED' } },
  ]);

  // One made since then is not held, and shows that sending works.
  const fresh = await startReceiver();
  expect((await createWebhook(t.admin, { url: fresh.url, after: shared })).webhook.fork).toBeNull();
  await fresh.received(2);
  expect(await readWebhook(t.admin, webhook.id)).toMatchObject({
    cursor: shared,
    lag: 2,
    fork: { cursor: shared, isStopping: true },
  });

  await changeWebhook(t.admin, 'replay', webhook.id, `after: "${shared}"`);
  expect(idsIn((await receiver.received(4)).slice(2).map(({ data }) => data))).toEqual(ids);
  await rewind(t.admin, consumer, shared);
  expect(idsIn(await consume(t.admin, consumer).take(2))).toEqual(ids);
  expect((await readConsumer(t.admin, consumer)).fork).toBeNull();
});

test('a restart is no fork, and older files under the same server expire what they lack', async () => {
  const server = await startPostgres();
  const settings = { ...SETTINGS, DATABASE_URL: server.url() };
  let t = await startApp(settings);
  const before = await prepare(t);
  const copy = join(server.folder, 'copy');
  const restart = async (meanwhile: () => Promise<unknown>) => {
    await t.stop();
    await server.crash();
    await meanwhile();
    await server.start();
    t = await startApp(settings);
  };

  await restart(() => run('cp', ['-a', server.data, copy]));
  expect((await readConsumer(t.admin, before.consumer)).fork).toBeNull();
  expect(await allChanges(t.admin, { after: before.early, ...CREATED })).toMatchObject([{ cursor: before.shared }]);
  const lost = await writeWhatWillBeLost(t, before);

  await restart(() => rm(server.data, { recursive: true }).then(() => rename(copy, server.data)));
  await expectForkAt(t, before, lost);
});
