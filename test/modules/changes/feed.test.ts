import { expect, test } from '@jest/globals';
import { DAY } from '../../../src/platform/clock.js';
import { startApp } from '../../support/app.js';
import { CHANGE, codeOf, ERRORS, problems } from '../../support/client.js';
import { everythingStored } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { changeWebhook, createWebhook, readWebhook, startReceiver, status } from '../../support/receiver.js';

const FEED = `query ($after: String, $first: Int, $userId: ID, $kinds: [UserChangeKind!]) {
  userChanges(after: $after, first: $first, userId: $userId, kinds: $kinds) { nodes { ${CHANGE} } cursor hasMore } }`;
const ERASE = `mutation ($id: ID!) { eraseUser(id: $id) { ${ERRORS} } }`;
const LONG_LIVED = { ACCESS_TOKEN_LIFETIME: '365d', WEBHOOK_ALLOW_PRIVATE: 'true' };

test('the feed pages through what a subscription sees', async () => {
  const { admin } = await startApp();
  const after = await admin.changeCursor();
  for (let count = 0; count < 5; count++) await admin.createUser();

  const first = await admin.ask(FEED, { after, first: 3 });
  const second = await admin.ask(FEED, { after: first.cursor, first: 2 });
  expect([first.hasMore, second.hasMore]).toEqual([true, false]);
  expect([...first.nodes, ...second.nodes]).toEqual(await admin.watch({ after }).take(5));
  expect(await admin.ask(FEED, { after: second.cursor })).toEqual({ nodes: [], cursor: second.cursor, hasMore: false });
  expect((await admin.ask(FEED)).nodes[0].userId).toBe(admin.id);
  expect(codeOf(await admin.request(FEED, { first: 1001 }))).toBe('BAD_USER_INPUT');
});

test("a filtered reader's cursor advances on an empty page", async () => {
  const { admin, stranger } = await startApp();
  const me = await stranger.signUp();
  const after = await me.changeCursor();
  await admin.createUser();
  const fresh = { nodes: [], cursor: await me.changeCursor(), hasMore: false };
  expect(fresh.cursor).not.toBe(after);
  expect(await me.ask(FEED, { after, userId: me.id })).toEqual(fresh);
  expect(await admin.ask(FEED, { after, kinds: ['DELETED'] })).toEqual(fresh);
});

test('users { changeCursor } followed by a subscription misses nothing', async () => {
  const { admin } = await startApp();
  const writes = Promise.all(Array.from({ length: 30 }, () => admin.createUser()));
  const { nodes, changeCursor } = await admin.ask('{ users(first: 100) { nodes { id } changeCursor } }');
  const missing = new Set((await writes).map(({ id }) => id));
  missing.add((await admin.createUser()).id);
  for (const { id } of nodes) missing.delete(id);

  const changes = admin.watch({ after: changeCursor });
  while (missing.size > 0) missing.delete((await changes.next()).userId);
  expect(missing.size).toBe(0);
});

test('retention expires old cursors with advice, and an emptied log goes on', async () => {
  const t = await startApp(LONG_LIVED);
  const old = await t.admin.changeCursor();
  await t.admin.createUser();
  const end = await t.admin.changeCursor();
  t.advanceClock(29 * DAY);
  await t.app.housekeeping.run();
  expect((await t.admin.ask(FEED, { after: old })).nodes).toHaveLength(1);

  t.advanceClock(2 * DAY);
  await t.app.housekeeping.run();
  expect(await t.sql`select from logged_changes`).toHaveLength(0);
  for (const response of [await t.admin.request(FEED, { after: old }), await t.admin.watch({ after: old }).failure()]) {
    expect(response.errors[0]).toMatchObject({
      message: expect.stringContaining('Resync'),
      extensions: { code: 'CURSOR_EXPIRED' },
    });
  }
  const { id } = await t.admin.createUser();
  expect((await t.admin.ask(FEED, { after: end })).nodes).toMatchObject([{ userId: id }]);
  expect((await t.admin.ask(FEED)).nodes).toMatchObject([{ userId: id }]);
});

test('retention waits for a paused webhook, but not for a disabled one', async () => {
  const t = await startApp(LONG_LIVED);
  const [gone, receiver] = [await startReceiver(status(410)), await startReceiver()];
  const { webhook: disabled } = await createWebhook(t.admin, { url: gone.url });
  await t.admin.createUser();
  await eventually(async () => expect((await readWebhook(t.admin, disabled.id)).status).toBe('DISABLED'));
  const { webhook: paused } = await createWebhook(t.admin, { url: receiver.url });
  await changeWebhook(t.admin, 'pause', paused.id);
  const { id } = await t.admin.createUser();
  await t.admin.changeCursor();

  t.advanceClock(40 * DAY);
  await t.app.housekeeping.run();
  await changeWebhook(t.admin, 'resume', paused.id);
  expect(await receiver.received(1)).toMatchObject([{ data: { userId: id } }]);

  await expect(changeWebhook(t.admin, 'resume', disabled.id)).rejects.toThrow('CURSOR_EXPIRED');
  expect((await readWebhook(t.admin, disabled.id)).lag).toBeNull();
  await changeWebhook(t.admin, 'replay', disabled.id, `after: "${await t.admin.changeCursor()}"`);
  expect((await changeWebhook(t.admin, 'resume', disabled.id)).webhook).toMatchObject({ status: 'ACTIVE', lag: 0 });
});

test('a new epoch expires cursors, open subscriptions and webhooks', async () => {
  const { admin, sql, app } = await startApp(LONG_LIVED);
  const after = await admin.changeCursor();
  const open = admin.watch({ after, userId: admin.id });
  await eventually(() => expect(app.tail.readerCount).toBe(1));
  const { webhook } = await createWebhook(admin, { url: (await startReceiver()).url });

  await sql`update change_log set epoch = default`;
  expect(codeOf(await admin.request(FEED, { after }))).toBe('CURSOR_EXPIRED');
  expect(codeOf(await open.failure())).toBe('CURSOR_EXPIRED');
  await eventually(async () => expect((await readWebhook(admin, webhook.id)).disabledReason).toBe('CURSOR_EXPIRED'));
});

test('a cursor beyond the head has expired', async () => {
  const { admin, sql } = await startApp();
  await admin.createUser();
  const after = await admin.changeCursor();
  await sql`with lost as (delete from logged_changes where position > 1) update change_log set head = 1`;
  expect(codeOf(await admin.request(FEED, { after }))).toBe('CURSOR_EXPIRED');
});

test('eraseUser leaves nothing of the person, in the tables or in memory, and keeps positions', async () => {
  const { admin, stranger, sql } = await startApp();
  const after = await admin.changeCursor();
  const live = admin.watch({ after });
  const me = await stranger.with({ headers: { 'user-agent': 'Quillfeather/1' } }).signUp({
    email: 'quillfeather@example.com',
    lastName: 'Quillfeather',
  });
  await me.updateUser(me.id, { email: 'quillfeather@example.org' });
  const before = await live.take(2);

  await admin.must(ERASE, { id: me.id });
  expect(await live.next()).toMatchObject({ kind: 'ERASED', userId: me.id, version: 3, user: null, actorId: admin.id });
  const scrubbed = before.map((change) => ({ ...change, user: null }));
  expect(await admin.watch({ after }).take(2)).toEqual(scrubbed);
  expect((await admin.ask(FEED, { after, first: 2 })).nodes).toEqual(scrubbed);
  expect(await everythingStored(sql)).not.toMatch(/quillfeather/i);
  expect(codeOf(await me.request('{ me { id } }'))).toBe('UNAUTHENTICATED');
  expect(problems(await admin.ask(ERASE, { id: me.id }))).toEqual(['id NOT_FOUND']);
});
