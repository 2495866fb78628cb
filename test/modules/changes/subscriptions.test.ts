import { expect, test } from '@jest/globals';
import { sharedApp, startApp } from '../../support/app.js';
import { Client, codeOf } from '../../support/client.js';
import { eventually } from '../../support/eventually.js';

const t = sharedApp();
const summary = ({ kind, version }) => `${kind} ${version}`;

test('a subscriber sees a sign-up, an update and a deletion in order', async () => {
  const own = await startApp();
  const changes = own.admin.watch();
  await eventually(() => expect(own.app.tail.readerCount).toBe(1));

  const me = await own.stranger.signUp({ firstName: 'Ada' });
  const { user: updated } = await me.updateUser(me.id, { firstName: 'Eve', country: 'fr' });
  const { user: deleted } = await me.deleteUser(me.id);

  expect(await changes.take(3)).toMatchObject([
    { kind: 'CREATED', user: me.user, changedFields: ['email', 'firstName', 'password'], actorId: null },
    { kind: 'UPDATED', user: updated, changedFields: ['firstName', 'country'], actorId: me.id, version: 2 },
    { kind: 'DELETED', user: deleted, changedFields: ['deletedAt'], userId: me.id, occurredAt: deleted.deletedAt },
  ]);
});

test('after replays, then goes live, and any change is a place to resume from', async () => {
  const after = await t.admin.changeCursor();
  const { id } = await t.admin.createUser();
  await t.admin.deleteUser(id);
  const changes = t.admin.watch({ after });
  const [created, deleted] = await changes.take(2);
  await t.admin.restoreUser(id);

  expect([created, deleted, await changes.next()].map(summary)).toEqual(['CREATED 1', 'DELETED 2', 'RESTORED 3']);
  expect((await t.admin.watch({ after: created.cursor }).take(2)).map(summary)).toEqual(['DELETED 2', 'RESTORED 3']);
});

test('filters by user and by kind, in replay and live', async () => {
  const after = await t.admin.changeCursor();
  const [one, other] = [await t.admin.createUser(), await t.admin.createUser()];
  const cycle = async () => {
    for (const { id } of [other, one]) await t.admin.deleteUser(id);
    for (const { id } of [other, one]) await t.admin.restoreUser(id);
  };
  await cycle();
  const changes = t.admin.watch({ after, userId: one.id, kinds: ['RESTORED'] });
  expect(await changes.next()).toMatchObject({ userId: one.id, version: 3 });
  await cycle();
  expect(await changes.next()).toMatchObject({ userId: one.id, version: 5 });
});

test('concurrent writers give every subscriber the same order, with versions consecutive', async () => {
  const { id } = await t.admin.createUser();
  const after = await t.admin.changeCursor();
  const live = t.admin.watch({ after });
  await Promise.all(Array.from({ length: 40 }, (_, index) => t.admin.updateUser(id, { nickname: `n${index}` })));
  const seen = await live.take(40);
  expect(seen.map(({ version }) => version)).toEqual(Array.from({ length: 40 }, (_, index) => index + 2));
  expect(await t.admin.watch({ after }).take(40)).toEqual(seen);
});

test('a user follows only themselves', async () => {
  const me = await t.stranger.signUp();
  expect(codeOf(await me.watch().failure())).toBe('FORBIDDEN');
  expect(codeOf(await me.watch({ userId: t.admin.id }).failure())).toBe('FORBIDDEN');
  expect(codeOf(await t.stranger.watch({ userId: me.id }).failure())).toBe('UNAUTHENTICATED');
});

test('refuses bad arguments by name', async () => {
  const { errors } = await t.admin.watch({ after: 'nonsense', userId: '1', kinds: [] }).failure();
  expect(errors[0].extensions.userErrors.map(({ field }) => field)).toEqual(['after', 'userId', 'kinds']);
});

test('a bad token, a logout and a token that expires each close the socket with 4403', async () => {
  expect(await new Client(t.url, 'garbage').socket().closed).toBe(4403);

  const me = await t.stranger.signUp();
  const socket = me.socket();
  await socket.connected;
  await me.ask('mutation { logout { userErrors { code } } }');
  expect(await socket.closed).toBe(4403);

  const own = await startApp();
  own.advanceClock(Date.parse(own.admin.tokens.accessTokenExpiresAt) - Date.now() - 500);
  expect(await own.admin.socket().closed).toBe(4403);
});

test('ended subscriptions and closed sockets leave nothing behind', async () => {
  const own = await startApp();
  const socket = own.admin.socket();
  const [first] = [own.admin.watch({}, socket), own.admin.watch({ userId: own.admin.id }, socket)];
  await eventually(() => expect(own.app.tail.readerCount).toBe(2));
  await first.stop();
  await eventually(() => expect(own.app.tail.readerCount).toBe(1));
  await socket.client.dispose();
  await eventually(() => expect([own.app.tail.readerCount, own.sockets.peers.all.size]).toEqual([0, 0]));
  expect(own.app.tail['waiters'].size).toBe(0);
});

test("subscribers with the same operation share work, but never each other's events or switches", async () => {
  const [one, other] = [await t.stranger.signUp(), await t.stranger.signUp()];
  const query = `subscription ($after: String, $userId: ID, $wide: Boolean!) {
    userChanged(after: $after, userId: $userId) { userId user @include(if: $wide) { email } } }`;
  const after = await t.admin.changeCursor();
  const watch = (client, userId, wide) => client.socket().run(query, { after, userId, wide });
  const streams = [
    watch(one, one.id, true),
    watch(other, other.id, true),
    watch(t.admin, null, true),
    watch(t.admin, null, false),
  ];
  for (const nickname of ['first', 'when all are live']) {
    for (const user of [one, other]) await user.updateUser(user.id, { nickname });
    const [ofOne, ofOther] = [one, other].map(({ id, user }) => ({ userId: id, user: { email: user.email } }));
    expect(await Promise.all(streams.map((stream, index) => stream.take(index < 2 ? 1 : 2)))).toEqual([
      [ofOne],
      [ofOther],
      [ofOne, ofOther],
      [{ userId: one.id }, { userId: other.id }],
    ]);
  }
});
