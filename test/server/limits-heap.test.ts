import { once } from 'node:events';
import { createConnection } from 'node:net';
import { beforeAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { getIntrospectionQuery } from 'graphql';
import { createGroup } from '../support/access.js';
import { cleanUp } from '../support/cleanup.js';
import { connect, createDatabase } from '../support/database.js';
import { optionsFor, spawnServer } from '../support/process.js';
import { costlyRequests } from './costly-requests.js';
import { largeAnswer, pipeline, rawSocket, storeFoods, times } from './raw-clients.js';

const SEED = Number(process.env.SOAK_SEED ?? 1);
const ROUNDS = Number(process.env.SOAK_ROUNDS ?? 1);
const REQUESTS_PER_ROUND = 10;

let server, callers;

beforeAll(async () => {
  const url = await createDatabase();
  server = await spawnServer(optionsFor(url, { NODE_OPTIONS: '--max-old-space-size=256', LOG_LEVEL: 'warn' }));
  const { stranger } = server;
  callers = { stranger, user: await stranger.signUp(), admin: await stranger.loginAsAdministrator() };
  const sql = connect(url);
  // Indexing a large one takes long, so only the newest page has them.
  await storeFoods(sql, callers.user.id, 900, 'x'.repeat(500));
  await storeFoods(sql, callers.user.id, 100);
  const users = Array.from({ length: 100 }, (_, n) => ({ email: `u${n}@example.com`, address: '𠮷'.repeat(500) }));
  await callers.admin.must(
    'mutation ($users: [ImportUserInput!]!) { importUsers(users: $users) { userErrors { code } } }',
    { users },
  );
  const userIds = (await callers.admin.ask('{ users(first: 100) { nodes { id } } }')).nodes.map(({ id }) => id);
  for (let count = 0; count < 5; count++) {
    await callers.admin.must(
      'mutation ($groupId: ID!, $userIds: [ID!]!) { addGroupMembers(groupId: $groupId, userIds: $userIds) { userErrors { code } } }',
      { groupId: await createGroup(callers.admin), userIds },
    );
  }
});

const limitOf = (errors) => errors?.[0]?.extensions?.limit;
const expectAlive = async () =>
  expect(await callers.stranger.ask('{ health }').catch(() => server.output.stderr)).toBe('OK');
const DEEP_SCHEMA = `{ ${times(50, (n) => `a${n}: __schema { types { name fields { name description args { name description } type { fields { name description } } } } }`)} }`;

test.each([
  ['an alias of a million letters', 'stranger', `{__schema{types{fields{${'a'.repeat(1e6)}:name}}}}`, {}, 'nameLength'],
  [
    'a filter with 75,000 unknown keys',
    'stranger',
    'query ($f: UserFilter) { users(filter: $f) { totalCount } }',
    { f: Object.fromEntries(Array.from({ length: 75_000 }, (_, n) => [`k${n}`, 1])) },
    'values',
  ],
  ['50 aliases of personalData', 'user', `{ ${times(50, (n) => `a${n}: personalData`)} }`, {}, 'cost'],
])('refuses %s', async (_name, caller, query, variables, limit) => {
  expect(limitOf((await callers[caller].request(query, variables)).errors)).toBe(limit);
  expect(limitOf((await callers[caller].socket().run(query, variables).failure()).errors)).toBe(limit);
  await expectAlive();
});

test('refuses ten operations with 50 aliases of a deep __schema, on a socket that does not read', async () => {
  const { socket, subscribe, take } = await rawSocket(callers.stranger);
  socket.pause();
  for (let id = 0; id < 10; id++) subscribe(id, DEEP_SCHEMA);
  await expectAlive();
  expect(await take(10, ({ payload }) => limitOf(payload))).toEqual(Array(10).fill('introspection'));
});

test('gives a socket that did not read every large answer once it does', async () => {
  const { socket, subscribe, take } = await rawSocket(callers.stranger);
  socket.pause();
  for (let id = 0; id < 20; id++) subscribe(id, largeAnswer(8));
  expect((await callers.stranger.request(getIntrospectionQuery())).errors).toBeUndefined();
  expect(await take(20, ({ payload }) => payload.data.foods.nodes.length)).toEqual(Array(20).fill(100));
});

test('keeps no more queries than it has room for', async () => {
  for (let count = 0; count < 160; count++) {
    await callers.stranger.ask(`${'#\n'.repeat(9990)} query Q${count} { health } #${'x'.repeat(400_000)}€`);
  }
  await expectAlive();
});

test('cuts off an address that leaves too many large bodies unfinished', async () => {
  const { hostname, port } = new URL(server.url);
  const head =
    'POST /graphql HTTP/1.1\r\nhost: rollcall\r\ncontent-type: application/json\r\ncontent-length: 1000000\r\n\r\n';
  const unfinished = Buffer.from(head + ' '.repeat(999_000));
  const closings = Array.from({ length: 160 }, () => {
    const socket = createConnection(Number(port), hostname).on('error', () => undefined);
    cleanUp(() => socket.destroy());
    socket.resume().write(unfinished);
    return new Promise((resolve) => socket.once('close', resolve));
  });
  await Promise.race(closings);
  await expectAlive();
});

test('cuts off an address that leaves too many large answers unread', async () => {
  const stalled = await Promise.all(
    Array.from({ length: 12 }, () => pipeline(callers.stranger, [{ query: largeAnswer(10) }])),
  );
  await Promise.all(stalled.map(({ socket }) => once(socket, 'readable')));
  const counts = await Promise.all(stalled.map(({ countAnswers }) => countAnswers()));
  expect(new Set(counts)).toEqual(new Set([0, 1]));
});

/** Resolves with the errors that came back, when every copy has been answered. */
async function send({ request, caller, way, copies, isEachNew }) {
  const client = callers[caller];
  const requests = Array.from({ length: copies }, (_, n) => ({
    ...request,
    query: `${request.query} #${isEachNew ? n : ''}`,
  }));
  if (way === 'http')
    return (
      await Promise.all(
        requests.map(async ({ query, variables }) => (await client.request(query, variables)).errors ?? []),
      )
    ).flat();
  if (way === 'stalled pipeline') {
    const { countAnswers } = await pipeline(client, requests);
    await expectAlive();
    expect(await countAnswers()).toBe(copies);
    return [];
  }

  const { socket, subscribe, take } = await rawSocket(client);
  socket.pause();
  requests.forEach(({ query, variables }, id) => subscribe(id, query, variables));
  if (way === 'stalled websocket') await expectAlive();
  const errors = await take(copies, ({ type, payload }) => (type === 'error' ? payload : (payload.errors ?? [])));
  socket.terminate();
  expect(errors).toHaveLength(copies);
  return errors.flat();
}

test.each(Array.from({ length: ROUNDS }, (_, round) => SEED + round))(
  'answers requests that stay just inside the limits (seed %i)',
  async (seed) => {
    for (const sample of fc.sample(costlyRequests, { seed, numRuns: REQUESTS_PER_ROUND, unbiased: true })) {
      const errors = await send(sample);
      expect(errors.filter(({ extensions }) => extensions.code === 'INTERNAL_SERVER_ERROR')).toEqual([]);
      await expectAlive();
    }
  },
  300_000,
);
