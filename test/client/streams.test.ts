import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, jest, test } from '@jest/globals';
import { WebSocket } from 'ws';
import { createRollcall } from '../../client/src/index.js';
import { HOUR } from '../../src/platform/clock.js';
import { createKey } from '../support/access.js';
import { attempt } from '../support/account.js';
import { sharedApp, startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { PASSWORD } from '../support/client.js';
import { createConsumer, readConsumer } from '../support/consumers.js';
import { eventually } from '../support/eventually.js';
import { startProxy } from '../support/proxy.js';
import { controlClock, failsWith, loggedIn, TRANSPORTS, untilTestEnds } from './support.js';

const t = sharedApp();
const types = ['USER_CREATED'];
const newId = async () => (await t.admin.createUser()).id;
const nextId = async (changes) => (await changes.next()).value.userId;

/** Options for a stream, with promises of its first opening and its first loss. */
function observed() {
  const tell = {};
  const [opened, lost] = [true, false].map((isOpen) => new Promise((resolve) => (tell[isOpen] = resolve)));
  return { opened, lost, options: { signal: untilTestEnds(), onConnection: (isOpen) => tell[isOpen]() } };
}

describe.each(TRANSPORTS)('over %s', (_, webSocket) => {
  async function behindProxy() {
    const proxy = await startProxy(t.url);
    return { proxy, rollcall: createRollcall({ url: proxy.url, apiKey: t.admin.token, webSocket }) };
  }

  test('changes() neither skips nor repeats, whether it is cut off before its first change or after', async () => {
    const { proxy, rollcall } = await behindProxy();
    const { opened, lost, options } = observed();
    const changes = rollcall.changes({ types, ...options });
    const first = nextId(changes);
    await opened;
    proxy.become('refusing');
    await lost;
    const ids = [await newId()];
    proxy.become('open');
    expect(await first).toBe(ids[0]);

    proxy.become('refusing');
    ids.push(await newId(), await newId());
    proxy.become('open');
    expect([await nextId(changes), await nextId(changes)]).toEqual(ids.slice(1));
  });

  test('consume() resumes, and acknowledges a change only once the loop has come back', async () => {
    const { proxy, rollcall } = await behindProxy();
    const name = await createConsumer(t.admin, { types });
    const ids = [await newId()];
    const { lost, options } = observed();
    const changes = rollcall.consume(name, options);
    expect(await nextId(changes)).toBe(ids[0]);

    proxy.become('refusing');
    const second = nextId(changes);
    await lost;
    ids.push(await newId(), await newId());
    proxy.become('open');
    expect([await second, await nextId(changes)]).toEqual(ids.slice(1));

    await changes.return(undefined);
    expect((await readConsumer(t.admin, name)).lag).toBe(1);
    await expect(rollcall.consume('missing').next()).rejects.toMatchObject(failsWith('NOT_FOUND'));
  });

  test('a revoked key ends its stream', async () => {
    const key = await createKey(t.admin, ['users:read']);
    const { opened, options } = observed();
    const next = createRollcall({ url: t.url, apiKey: key.token, webSocket }).changes(options).next();
    const ending = expect(next).rejects.toMatchObject(failsWith('UNAUTHENTICATED'));
    await opened;
    await attempt(t.admin, `revokeApiKey(id: "${key.id}")`);
    await ending;
  });

  test('a stream goes on with a new token after a sleep, and ends with a logout', async () => {
    const proxy = await startProxy(t.url);
    const { user, rollcall } = await loggedIn(t, { url: proxy.url, webSocket });
    const { opened, options } = observed();
    const changes = rollcall.changes({ userId: user.id, types: ['SESSION_STARTED'], ...options });
    const first = nextId(changes);
    await opened;
    controlClock()(HOUR);
    proxy.become('open');
    await t.stranger.login(user.email);
    expect(await first).toBe(user.id);

    const ending = expect(changes.next()).rejects.toMatchObject(failsWith('UNAUTHENTICATED'));
    await rollcall.logout();
    await ending;
  });

  test('a subscription can complete, be aborted, or refuse to reconnect', async () => {
    const { proxy, rollcall } = await behindProxy();
    const { username } = await t.admin.createUser({ username: `u${Date.now()}` });
    const found = [];
    for await (const data of rollcall.subscribe(`subscription { userStream(search: "${username}") { username } }`))
      found.push(data);
    expect(found).toEqual([{ userStream: { username } }]);

    const left = new AbortController();
    const aborted = rollcall.changes({ after: await t.admin.changeCursor(), signal: left.signal }).next();
    left.abort();
    expect((await aborted).done).toBe(true);

    const { opened, options } = observed();
    const once = rollcall.changes({ ...options, reconnect: false }).next();
    await opened;
    proxy.become('open');
    await expect(once).rejects.toMatchObject(failsWith('UNREACHABLE'));
  });

  test('Node exits by itself once its streams have ended', async () => {
    const [after, consumer] = [await t.admin.changeCursor(), await createConsumer(t.admin)];
    await Promise.all([newId(), newId()]);
    const script = `
      import { createRollcall } from '#client';
      import { WebSocket } from 'ws';
      const [url, apiKey, after, consumer] = process.argv.slice(1);
      const rollcall = createRollcall({ url, apiKey, webSocket: ${webSocket && 'WebSocket'} });
      for await (const change of rollcall.changes({ after })) break;
      const left = new AbortController();
      for await (const change of rollcall.consume(consumer, left)) left.abort();
      const stop = rollcall.liveUsers().subscribe(() => stop());
      process.once('beforeExit', () => console.log('idle'));`;
    const args = ['--input-type=module', '--eval', script, t.url, t.admin.token, after, consumer];
    expect((await promisify(execFile)(process.execPath, args, { timeout: 50_000 })).stdout).toBe('idle\n');
  });
});

test('a new subscription is made as whoever is logged in now, though an older one keeps its socket open', async () => {
  const { user, rollcall } = await loggedIn(t, { webSocket: WebSocket });
  const { opened, options } = observed();
  void rollcall.changes({ userId: user.id, ...options }).next();
  await opened;

  const [after, other] = [await t.admin.changeCursor(), await t.admin.createUser({ password: PASSWORD })];
  await rollcall.login({ identifier: other.email, password: PASSWORD });
  expect(await nextId(rollcall.changes({ after, userId: other.id, types, signal: options.signal }))).toBe(other.id);
});

test('a websocket that falls silent is given up on, and a reader that falls far behind loses nothing', async () => {
  const proxy = await startProxy(t.url);
  const rollcall = createRollcall({ url: proxy.url, apiKey: t.admin.token, webSocket: WebSocket });
  const [after, timers] = [await t.admin.changeCursor(), jest.spyOn(globalThis, 'setInterval')];
  cleanUp(() => timers.mockRestore());
  const silent = observed();
  const first = nextId(rollcall.changes({ after, types, ...silent.options }));
  await silent.opened;
  proxy.become('silent');
  const [tick] = timers.mock.calls.findLast(([, interval]) => interval === 15_000);
  tick();
  tick();
  await silent.lost;
  proxy.become('open');
  const { id } = await t.stranger.signUp();
  expect(await first).toBe(id);

  let received = 0;
  class Counting extends WebSocket {
    constructor(...args) {
      super(...args);
      this.on('message', () => received++);
    }
  }
  const slow = createRollcall({ url: t.url, apiKey: t.admin.token, webSocket: Counting });
  await t.sql`insert into sessions select (jsonb_populate_record(sessions, jsonb_build_object('id', gen_random_uuid()))).*
    from sessions, generate_series(1, 5199) where user_id = ${id}`;
  await t.admin.deleteUser(id);
  const behind = observed();
  const changes = slow.changes({ after, userId: id, types: ['SESSION_ENDED'], ...behind.options });
  const ended = new Set([(await changes.next()).value.sessionId]);
  await eventually(() => expect(received).toBeGreaterThan(5001));
  for (let count = 1; count < 5200; count++) ended.add((await changes.next()).value.sessionId);
  await behind.lost;
  expect(ended.size).toBe(5200);
});

test('the live list stays right through an outage and an expired cursor, and fails without the permission', async () => {
  const own = await startApp();
  const { admin, sql } = own;
  const early = await Promise.all(Array.from({ length: 110 }, () => admin.createUser()));
  const proxy = await startProxy(own.url);
  const list = createRollcall({ url: proxy.url, apiKey: admin.token, webSocket: WebSocket }).liveUsers();
  cleanUp(list.subscribe(() => undefined));
  const matchesTable = () =>
    eventually(async () => {
      const rows = await sql`select id, first_name from users where deleted_at is null`;
      const shown = Object.fromEntries(list.state.users.map(({ id, firstName }) => [id, firstName]));
      expect([list.state.status, shown]).toEqual([
        'live',
        Object.fromEntries(rows.map((row) => [row.id, row.first_name])),
      ]);
    });

  await admin.updateUser(early[0].id, { firstName: 'Ada' });
  await matchesTable();

  proxy.become('refusing');
  await eventually(() => expect(list.state.status).toBe('reconnecting'));
  await admin.deleteUser(early[1].id);
  await attempt(admin, `eraseUser(id: "${early[2].id}")`);
  await admin.createUser({ firstName: 'While away' });
  proxy.become('open');
  await matchesTable();
  await admin.restoreUser(early[1].id);
  await matchesTable();

  await sql`with gone as (delete from users where id = ${early[3].id}) update change_log set epoch = default`;
  await matchesTable();

  const { rollcall } = await loggedIn(own);
  expect(await new Promise(rollcall.liveUsers().subscribe)).toMatchObject({
    status: 'failed',
    error: { code: 'FORBIDDEN' },
  });
});
