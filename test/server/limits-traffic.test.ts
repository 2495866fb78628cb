import { once } from 'node:events';
import { describe, expect, test } from '@jest/globals';
import { getIntrospectionQuery } from 'graphql';
import { WebSocket } from 'ws';
import { Capacity } from '../../src/server/limits/capacity.js';
import { Transit } from '../../src/server/limits/transit.js';
import { sharedApp, startApp } from '../support/app.js';
import { codeOf, uniqueEmail, uniqueName } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { uploadPicture } from '../support/images.js';
import { largeAnswer, pipeline, rawSocket, storeFoods, times } from './raw-clients.js';

const t = sharedApp();
const bothWays = async (client, query, variables = {}) => [
  await client.request(query, variables),
  await client.socket().run(query, variables).failure(),
];

/** Makes changes of the user wait until the returned function is called. */
async function lockUser(id: string) {
  const connection = await t.sql.reserve();
  await connection`begin`;
  await connection`select from users where id = ${id} for update`;
  return () => connection`commit`.then(() => connection.release());
}

describe('an answer', () => {
  const tooLarge = { code: 'LIMIT_EXCEEDED', limit: 'answerBytes' };

  test('is measured in bytes, and says so if its mutation has run', async () => {
    const me = await t.stranger.signUp();
    await t.sql`update users set address = repeat('"€', 100000) where id = ${me.id}`;
    const addresses = (count) => times(count, (n) => `a${n}: address`);
    expect((await me.request(`{ me { ${addresses(41)} } }`)).errors).toBeUndefined();
    for (const { errors } of await bothWays(me, `{ me { ${addresses(42)} } }`))
      expect(errors[0].extensions).toEqual({ ...tooLarge, maximum: 20 * 1024 * 1024 });

    const mutation = `mutation { updateUser(id: "${me.id}", input: {nickname: "done"}) { user { ${addresses(42)} } } }`;
    for (const { errors } of await bothWays(me, mutation))
      expect(errors).toMatchObject([
        { message: expect.stringContaining('has run'), extensions: { ...tooLarge, mutationHasRun: true } },
      ]);
    expect(await me.ask('{ me { nickname } }')).toEqual({ nickname: 'done' });
  });

  test('lists 100 errors, each with its place, and says that there were more', async () => {
    const own = await startApp();
    await storeFoods(own.sql, own.admin.id, 60, 'Soup');
    await own.sql`alter table users rename column nickname to gone`;
    const query = '{ foods(first: 60) { nodes {\n a: creator { id }\n b: creator { id } } } }';
    for (const { errors } of await bothWays(own.stranger, query)) {
      expect(errors).toHaveLength(101);
      expect(errors[0].locations).toEqual([{ line: 2, column: 2 }]);
      expect(errors[100].extensions.limit).toBe('errors');
    }
  });

  test('quotes only the start of a long value, and few of the faults of a large one', async () => {
    const query = 'query ($f: UserFilter) { users(filter: $f) { totalCount } }';
    for (const { errors } of await bothWays(t.stranger, query, { f: { status: 'x'.repeat(500_000) } }))
      expect(errors[0].message.length).toBeLessThan(1100);
    const f = Object.fromEntries(Array.from({ length: 7500 }, (_, n) => [`k${n}`, 1]));
    for (const response of await bothWays(t.stranger, query, { f })) {
      expect(codeOf(response)).toBe('BAD_USER_INPUT');
      expect(response.errors.length).toBeLessThan(10);
    }
  });
});

test('importUsers takes 1,000 full rows', async () => {
  const users = Array.from({ length: 1000 }, () => ({
    ...{ id: crypto.randomUUID(), externalId: uniqueName(), email: uniqueEmail(), username: uniqueName() },
    ...{ firstName: 'Ada', lastName: 'Byron', nickname: 'ada', phone: '+41441234567', address: 'x'.repeat(400) },
    ...{ country: 'CH', department: 'Research', status: 'ACTIVE', emailVerified: true, password: null },
    ...{ avatarUrl: 'https://example.com/ada.png', createdAt: '2020-01-01T00:00:00Z' },
    passwordHash: `$2b$04$${'.'.repeat(53)}`,
  }));
  const query = `mutation ($users: [ImportUserInput!]!) {
    importUsers(users: $users) { __typename created skipped userErrors { __typename code field message } } }`;
  expect(await t.admin.ask(query, { users })).toMatchObject({ created: 1000, userErrors: [] });
  expect(await t.admin.socket().run(query, { users }).next()).toMatchObject({ skipped: 1000 });
});

test.each([
  [{ operationName: 'a'.repeat(257) }, 'nameLength'],
  [{ extensions: { padding: Array(50_000).fill({}) } }, 'values'],
])('what lies next to the query is limited too (%#)', async (more, limit) => {
  const payload = { query: '{ health }', ...more };
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(payload) };
  expect((await (await t.stranger.fetch('/graphql', init)).json()).errors[0].extensions.limit).toBe(limit);
  const { send, take } = await rawSocket(t.stranger);
  send({ id: '1', type: 'subscribe', payload });
  expect((await take(1))[0].payload[0].extensions.limit).toBe(limit);
});

describe('a socket', () => {
  test('is closed for a long id, and for a ping or connection params past the limits', async () => {
    const [byId, byPing] = [await rawSocket(t.stranger), await rawSocket(t.stranger)];
    byId.subscribe('a'.repeat(257), '{ health }');
    byPing.send({ type: 'ping', payload: { padding: Array(50_000).fill(0) } });
    const byParams = await rawSocket(t.stranger, { padding: Array(50_000).fill(0) });
    expect(await Promise.all([byId.closed, byPing.closed, byParams.closed])).toEqual([1009, 1009, 1009]);
  });

  test('answers 100 queries at once, and pings of both kinds', async () => {
    const { socket, send, subscribe, take } = await rawSocket(t.admin);
    for (let id = 0; id < 100; id++) subscribe(id, '{ me { id } users(first: 100) { nodes { id email } } }');
    expect(await take(100, ({ payload }) => payload.data.me.id)).toEqual(Array(100).fill(t.admin.id));
    send({ type: 'ping', payload: { n: 1 } });
    expect(await take(1)).toEqual([{ type: 'pong', payload: { n: 1 } }]);
    socket.ping('hello');
    expect(String((await once(socket, 'pong'))[0])).toBe('hello');
  });

  test('counts an operation until it has ended, even if the client calls it complete', async () => {
    const me = await t.stranger.signUp();
    const { send, subscribe, take } = await rawSocket(me);
    const unlock = await lockUser(me.id);
    for (let id = 0; id <= 100; id++) {
      subscribe(id, `mutation { updateUser(id: "${me.id}", input: {nickname: "n"}) { __typename } }`);
      if (id < 100) send({ id: String(id), type: 'complete' });
    }
    const [refusal] = await take(1).finally(unlock);
    expect(refusal).toMatchObject({ id: '100', payload: [{ extensions: { limit: 'operationsPerSocket' } }] });
  });

  test('may start and stop any number of subscriptions, and leaves none behind', async () => {
    const own = await startApp();
    const before = own.app.tail.readerCount;
    const { socket, send, subscribe, take } = await rawSocket(own.admin);
    for (let count = 0; count < 150; count++) {
      subscribe('same', 'subscription { userChanged { kind } }');
      send({ id: 'same', type: 'complete' });
    }
    subscribe('last', '{ health }');
    expect(await take(1)).toMatchObject([{ id: 'last', payload: { data: { health: 'OK' } } }]);
    socket.terminate();
    await eventually(() => expect(own.app.tail.readerCount).toBe(before));
  });

  test('is not read while its peer does not read', async () => {
    const own = await startApp();
    const { socket, send, take } = await rawSocket(own.stranger);
    const [peer] = own.sockets.peers.all;
    socket.pause();
    for (let count = 0; count < 100; count++) send({ type: 'ping', payload: { padding: 'x'.repeat(900_000) } });
    await eventually(() => expect(peer.socket.isPaused && peer.socket.bufferedAmount > 0).toBe(true));
    expect(peer.socket.bufferedAmount).toBeLessThan(2_000_000);
    expect(await take(100, ({ type }) => type)).toEqual(Array(100).fill('pong'));
  });

  test("shares the memory for subscriptions with its caller's other sockets", async () => {
    const me = await t.stranger.signUp();
    const query = `subscription { userChanged(userId: "${me.id}") { kind } }`;
    const variables = { padding: 'x'.repeat(1_000_000) };
    const [first, second] = [await rawSocket(me), await rawSocket(me)];
    const refusals = async ({ subscribe, take }, id) => {
      subscribe(id, query, variables);
      subscribe(`after ${id}`, '{ health }');
      const [{ type, payload }] = await take(1);
      if (type === 'error') await take(1);
      return type === 'error' ? payload[0].extensions.limit : 'none';
    };
    expect(await refusals(first, 1)).toBe('none');
    second.subscribe(2, query, variables);
    expect((await second.take(1))[0].payload[0].extensions.limit).toBe('subscriptionBytes');
    first.socket.terminate();
    await eventually(async () => expect(await refusals(await rawSocket(me), 3)).toBe('none'));
  });
});

describe('a connection', () => {
  test('gets its pipelined requests answered, up to 100 waiting', async () => {
    const request = { query: '{ foods { totalCount } }' };
    expect(await (await pipeline(t.stranger, Array(101).fill(request))).countAnswers()).toBe(101);
    expect(await (await pipeline(t.stranger, Array(300).fill(request))).countAnswers()).toBeLessThan(100);
  });

  test('runs a pipelined request only when the answers before it have been read', async () => {
    const own = await startApp();
    await storeFoods(own.sql, own.admin.id, 100);
    const rename = {
      query: `mutation { updateUser(id: "${own.admin.id}", input: {nickname: "late"}) { __typename } }`,
    };
    const { socket, countAnswers } = await pipeline(own.admin, [...Array(4).fill({ query: largeAnswer(10) }), rename]);
    await once(socket, 'readable');
    expect(await own.admin.ask('{ me { nickname } }')).toEqual({ nickname: null });
    expect(await countAnswers()).toBe(5);
    expect(await own.admin.ask('{ me { nickname } }')).toEqual({ nickname: 'late' });
  });
});

describe('work in progress', () => {
  const turnOfLoop = () => new Promise(setImmediate);

  test('waits for room, callers in turn, and holds up no light work', async () => {
    const capacity = new Capacity({ lightUpTo: 1, perCaller: 10, shared: 10 });
    const order = [];
    const first = await capacity.take('a', 10);
    const waiting = ['a', 'a', 'a', 'b'].map(async (caller) => {
      const release = await capacity.take(caller, 10);
      order.push(caller);
      release();
    });
    await capacity.take('a', 1);
    await turnOfLoop();
    expect(order).toEqual([]);
    first();
    await Promise.all(waiting);
    expect(order).toEqual(['a', 'b', 'a', 'a']);
  });

  test('starts one heavy piece of a caller in each turn of the event loop', async () => {
    const capacity = new Capacity({ lightUpTo: 1, perCaller: 100, shared: 100 });
    let started = 0;
    for (let count = 0; count < 3; count++) void Promise.resolve(capacity.take('a', 2)).then(() => started++);
    await turnOfLoop();
    expect(started).toBe(2);
    await turnOfLoop();
    expect(started).toBe(3);
  });

  test('in transit is dropped from the address that holds the most, oldest first', () => {
    const transit = new Transit(100);
    const dropped = [];
    const hold = (address, name, bytes) =>
      transit.hold({ address, bytes, connection: { destroy: () => dropped.push(name) } });
    hold('modest', 'modest', 30);
    hold('greedy', 'done', 60)();
    for (const name of ['first', 'second', 'third']) hold('greedy', name, 25);
    expect(dropped).toEqual(['first']);
  });
});

describe('a stranger', () => {
  const LIMITED = { RATE_LIMITS: 'on', TRUSTED_PROXIES: '127.0.0.1', STRANGER_REQUESTS_PER_MINUTE: '3' };
  const at = (client, address: string) => client.with({ headers: { 'x-forwarded-for': address } });
  const refusal = { code: 'RATE_LIMITED', retryAfter: expect.any(Number) };

  test('has one allowance a minute for routes, upgrades and operations', async () => {
    const own = await startApp(LIMITED);
    const stranger = at(own.stranger, '2001:db8::1');
    const socket = stranger.socket();
    expect(await socket.run('{ health }').next()).toBe('OK');
    expect((await stranger.fetch('/.well-known/jwks.json')).status).toBe(200);

    expect((await socket.run('{ health }').failure()).errors).toMatchObject([{ extensions: refusal }]);
    const neighbour = Object.assign(at(own.stranger, '2001:db8::2'), { token: 'invalid' });
    expect((await neighbour.request('{ health }')).errors).toMatchObject([{ extensions: refusal }]);
    const { status, headers } = await stranger.fetch('/explorer');
    expect([status, headers.get('retry-after')]).toEqual([429, expect.stringMatching(/^\d+$/)]);
    const upgrade = new WebSocket(`${own.url.replace('http', 'ws')}/graphql`, { headers: stranger.headers });
    expect((await once(upgrade, 'error'))[0].message).toContain('429');

    expect(await at(own.admin, '2001:db8::1').ask('{ health }')).toBe('OK');
    expect(await at(own.stranger, '10.0.0.1').ask('{ health }')).toBe('OK');
    own.advanceClock(60_000);
    expect(await stranger.ask('{ health }')).toBe('OK');
  });

  test('pays more for a costly or a long request', async () => {
    const own = await startApp(LIMITED);
    for (const [n, query] of [getIntrospectionQuery(), `{ health } #${'x'.repeat(15_000)}`].entries()) {
      await at(own.stranger, `10.0.0.${n}`).ask(query);
      expect(codeOf(await at(own.stranger, `10.0.0.${n}`).request('{ health }'))).toBe('RATE_LIMITED');
    }
  });

  test('pays nothing for a socket that signs in, and has a larger allowance for images', async () => {
    const own = await startApp(LIMITED);
    const { id } = await uploadPicture(own.admin);
    for (let count = 0; count < 5; count++) await at(own.admin, '10.0.0.1').socket().run('{ health }').next();
    const stranger = at(own.stranger, '10.0.0.1');
    const statuses = [];
    for (let count = 0; count < 31; count++) statuses.push((await stranger.fetch(`/files/${id}`)).status);
    expect(statuses).toEqual([...Array(30).fill(200), 429]);
    expect(await stranger.ask('{ health }')).toBe('OK');
  });

  test('is not counted with RATE_LIMITS=off', async () => {
    const { stranger } = await startApp({ ...LIMITED, RATE_LIMITS: 'off' });
    for (let count = 0; count < 5; count++) expect(await stranger.ask('{ health }')).toBe('OK');
  });
});
