import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { get } from 'node:http';
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { createClient } from 'graphql-sse';
import { Executor } from '../../src/server/executor.js';
import { REVOKE, userWith } from '../support/access.js';
import { sharedApp, startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { Client, codeOf } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { times } from './raw-clients.js';

const t = sharedApp({ CORS_ORIGINS: 'https://app.example.com' });
const PATHS = ['/graphql', '/graphql/stream'];
const EVENTS = { accept: 'text/event-stream' };
const URQL = { accept: 'application/graphql-response+json, application/json, text/event-stream, multipart/mixed' };
const WATCH = 'subscription ($after: String, $userId: ID) { userChanged(after: $after, userId: $userId) { version } }';
const COMPLETE = 'event: complete\ndata:\n\n';
const change = (version: number) => ({ data: { userChanged: { version } } });

afterEach(() => jest.restoreAllMocks());

/** An operation on the stock client, which reconnects at once. */
function run(caller: Client, query: string, variables = {}, { path = '/graphql', ...options } = {}) {
  const headers = { ...caller.headers, ...(caller.token && { authorization: `Bearer ${caller.token}` }) };
  const client = createClient({ url: `${caller.url}${path}`, headers, retry: async () => undefined, ...options });
  cleanUp(() => client.dispose());
  let onConnected;
  const connected = new Promise((resolve) => (onConnected = resolve));
  const results = client.iterate({ query, variables }, { connected: onConnected });
  const next = async () => (await results.next()).value;
  const rest = async () => {
    const all = [];
    for await (const result of results) all.push(result);
    return all;
  };
  return { connected, next, rest, stop: () => client.dispose() };
}

async function watchSelf(caller: Client, options = {}) {
  const stream = run(caller, WATCH, { userId: caller.id }, options);
  await stream.connected;
  return stream;
}

const post = (caller: Client, body: object, headers: object) =>
  caller.fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });

/** A GET whose answer is read only as far as `until` asks. */
async function rawGet({ url, token }: Client, path: string, parameters: object, headers = {}) {
  const request = get(`${url}${path}?${new URLSearchParams(parameters)}`, {
    headers: { authorization: `Bearer ${token}`, ...headers },
    agent: false,
  });
  cleanUp(() => request.destroy());
  const [response] = await once(request, 'response');
  const chunks = response.setEncoding('utf8')[Symbol.asyncIterator]();
  const until = async (end: string) => {
    const parts = [];
    while (!parts.slice(-2).join('').includes(end)) parts.push((await chunks.next()).value);
    return parts.join('');
  };
  return { headers: response.headers, until };
}

const peerOf = ({ sockets }, caller: Client) =>
  [...sockets.peers.all].find(({ context }) => context.actor.identity.id === caller.id);

describe.each(PATHS)('on %s', (path) => {
  test('the stock client gets past changes, then live ones', async () => {
    const after = await t.admin.changeCursor();
    const { id } = await t.admin.createUser();
    const stream = run(t.admin, WATCH, { after, userId: id }, { path });
    expect(await stream.next()).toEqual(change(1));
    await t.admin.updateUser(id, { nickname: 'live' });
    expect(await stream.next()).toEqual(change(2));
  });

  test('a query, a mutation and a stream with an end all complete', async () => {
    const me = await t.stranger.signUp();
    const rename = `mutation { updateUser(id: "${me.id}", input: {nickname: "new"}) { user { nickname } } }`;
    expect(await run(me, rename, {}, { path }).rest()).toEqual([
      { data: { updateUser: { user: { nickname: 'new' } } } },
    ]);
    expect(await run(me, '{ me { id } }', {}, { path }).rest()).toEqual([{ data: { me: { id: me.id } } }]);
    expect(await run(t.admin, 'subscription { userStream { id } }', {}, { path }).rest()).toContainEqual({
      data: { userStream: { id: me.id } },
    });
  });

  test('a GET gets events, with the headers for browsers and proxies', async () => {
    const me = await t.stranger.signUp();
    const origin = 'https://app.example.com';
    const parameters = { query: WATCH, variables: JSON.stringify({ userId: me.id }) };
    const { headers, until } = await rawGet(me, path, parameters, { origin, ...(path === '/graphql' && EVENTS) });
    expect(headers).toMatchObject({
      'content-type': 'text/event-stream; charset=utf-8',
      'cache-control': 'no-store',
      'x-accel-buffering': 'no',
      'x-content-type-options': 'nosniff',
      'x-request-id': expect.any(String),
      'access-control-allow-origin': origin,
    });
    await me.updateUser(me.id, { nickname: 'new' });
    expect(await until('}\n\n')).toBe(`:\n\nevent: next\ndata: ${JSON.stringify(change(2))}\n\n`);
  });

  test('a GET runs no mutation, and takes no token from its URL', async () => {
    const me = await t.stranger.signUp();
    const query = `mutation { updateUser(id: "${me.id}", input: {nickname: "written"}) { user { id } } }`;
    expect((await me.fetch(`${path}?${new URLSearchParams({ query })}`, { headers: EVENTS })).status).toBe(405);
    expect(await me.ask('{ me { nickname } }')).toEqual({ nickname: null });

    const search = new URLSearchParams({ query: WATCH, token: t.admin.token, authorization: t.admin.token });
    const response = await t.stranger.fetch(`${path}?${search}`, { headers: EVENTS });
    expect(await response.text()).toContain('UNAUTHENTICATED');
  });

  test('single-connection mode is refused by name', async () => {
    const stream = run(t.admin, WATCH, {}, { path, singleConnection: true, retryAttempts: 0 });
    await expect(stream.next()).rejects.toThrow('405: Single-Connection Mode');
    const { errors } = await (await t.admin.fetch(path, { method: 'PUT' })).json();
    expect(errors[0].message).toContain('singleConnection: false');
  });
});

describe('a client that accepts JSON as well', () => {
  test.each(['{ health }', '{ nope }'])('gets JSON for %s', async (query) => {
    for (const headers of [URQL, { accept: 'text/event-stream, application/json;q=0.1' }])
      expect((await post(t.admin, { query }, headers)).headers.get('content-type')).toMatch(/json/);
  });

  test('gets events for a subscription, also by its hash, but only if it names them', async () => {
    const query = 'subscription { userStream { version } }';
    const persistedQuery = { version: 1, sha256Hash: createHash('sha256').update(query).digest('hex') };
    for (const body of [{ query }, { extensions: { persistedQuery } }])
      expect(await (await post(t.admin, body, URQL)).text()).toMatch(new RegExp(`"version".*${COMPLETE}$`, 's'));
    for (const accept of ['*/*', 'application/json, text/event-stream;q=0'])
      expect(codeOf(await (await post(t.admin, { query }, { accept })).json())).toBe('BAD_REQUEST');
  });
});

describe('an error', () => {
  const DEEP = JSON.parse(`${'['.repeat(50)}${']'.repeat(50)}`);

  test.each([
    ['FORBIDDEN', () => t.stranger.signUp(), WATCH, {}],
    ['UNAUTHENTICATED', () => t.stranger, WATCH, {}],
    ['UNAUTHENTICATED', () => new Client(t.url, 'garbage'), WATCH, {}],
    ['BAD_USER_INPUT', () => t.admin, WATCH, { after: 1 }],
    ['GRAPHQL_VALIDATION_FAILED', () => t.admin, 'subscription { nope }', {}],
    ['LIMIT_EXCEEDED', () => t.admin, `subscription { userChanged { ${times(51, (n) => `a${n}: kind`)} } }`, {}],
    ['LIMIT_EXCEEDED', () => t.admin, WATCH, { after: DEEP }],
  ])('at the start is the only result: %s', async (code, caller, query, variables) => {
    expect((await run(await caller(), query, variables).rest()).map(codeOf)).toEqual([code]);
  });

  test('of a running stream is its last result, and is masked if it was unexpected', async () => {
    const events = { next: () => Promise.reject(new Error('hunter2')), return: jest.fn() };
    jest.spyOn(Executor.prototype, 'subscribe').mockResolvedValueOnce(events);
    const results = await run(t.admin, WATCH).rest();
    expect(results.map(codeOf)).toEqual(['INTERNAL_SERVER_ERROR']);
    expect(JSON.stringify(results)).not.toContain('hunter2');
    expect(events.return).toHaveBeenCalledTimes(1);
  });

  test('says that the cursor has expired, while running and at the start', async () => {
    const { admin, sql } = await startApp();
    const after = await admin.changeCursor();
    const stream = await watchSelf(admin);
    await sql`update change_log set epoch = default`;
    expect((await stream.rest()).map(codeOf)).toEqual(['CURSOR_EXPIRED']);
    expect((await run(admin, WATCH, { after }).rest()).map(codeOf)).toEqual(['CURSOR_EXPIRED']);
  });
});

describe('a change of access', () => {
  test.each([
    ['logout', (user) => user.ask('mutation { logout { userErrors { code } } }'), 'UNAUTHENTICATED'],
    ['deactivation', ({ id }) => t.admin.updateUser(id, { status: 'INACTIVE' }), 'UNAUTHENTICATED'],
    ['a lost role', ({ id, roleId }) => t.admin.must(REVOKE, { input: { roleId, userId: id } }), 'FORBIDDEN'],
  ])('cuts the stream, and the client that reconnects learns why: %s', async (_, revoke, code) => {
    const user = await userWith(t.admin, ['users:read']);
    const stream = run(user, WATCH, { userId: t.admin.id });
    await stream.connected;
    await revoke(user);
    expect((await stream.rest()).map(codeOf)).toEqual([code]);
  });

  test('includes the expiry of the token', async () => {
    const { admin, advanceClock } = await startApp();
    advanceClock(Date.parse(admin.tokens.accessTokenExpiresAt) - Date.now() - 500);
    expect((await run(admin, WATCH).rest()).map(codeOf)).toEqual(['UNAUTHENTICATED']);
  });

  test('holds events back until the rights are known', async () => {
    const me = await t.stranger.signUp();
    const [stream, witness] = [await watchSelf(me, { retryAttempts: 0 }), run(t.admin, WATCH, { userId: me.id })];
    await witness.connected;
    const { authenticator } = t.app;
    const authenticate = authenticator.authenticate.bind(authenticator);
    let decide;
    const verdict = new Promise((resolve) => (decide = resolve));
    jest
      .spyOn(authenticator, 'authenticate')
      .mockImplementation((token) => (token === me.token ? verdict : authenticate(token)));

    await t.admin.updateUser(me.id, { status: 'INACTIVE' });
    expect(await witness.next()).toEqual(change(2));
    decide(null);
    await expect(stream.next()).rejects.toMatchObject({ name: 'NetworkError' });
  });
});

describe('a stream', () => {
  test('shares its results with websockets', async () => {
    const me = await t.stranger.signUp();
    const variables = { after: await t.admin.changeCursor(), userId: me.id };
    const readers = [run(me, WATCH, variables), run(t.admin, WATCH, variables), me.socket().run(WATCH, variables)];
    await eventually(() => expect(t.app.tail.readerCount).toBe(3));
    const execute = jest.spyOn(Executor.prototype, 'execute');
    await me.updateUser(me.id, { nickname: 'shared' });
    await Promise.all(readers.map((reader) => reader.next()));
    expect(execute.mock.calls.filter(([, event]) => event)).toHaveLength(1);
  });

  test('leaves nothing behind when its client goes', async () => {
    const me = await t.stranger.signUp();
    const stream = await watchSelf(me);
    expect(t.app.tail.readerCount).toBeGreaterThan(0);
    stream.stop();
    await eventually(() => expect([t.app.tail.readerCount, t.sockets.peers.all.size]).toEqual([0, 0]));
  });

  test('is stopped if its client goes while it starts', async () => {
    const me = await t.stranger.signUp();
    const events = { next: () => Promise.resolve({ done: true }), return: jest.fn() };
    jest.spyOn(Executor.prototype, 'subscribe').mockImplementationOnce(async () => {
      stream.stop();
      await new Promise((resolve) => peerOf(t, me).onClose(resolve));
      return events;
    });
    const stream = run(me, WATCH);
    await eventually(() => expect(events.return).toHaveBeenCalledTimes(1));
  });

  /** Events of 10 kB until `isLast` is set. */
  async function openFlood() {
    const me = await t.stranger.signUp();
    const flood = { count: 0, isLast: false };
    async function* events() {
      while (!flood.isLast) yield { version: ++flood.count, changedFields: ['x'.repeat(10_000)] };
    }
    jest.spyOn(Executor.prototype, 'subscribe').mockResolvedValueOnce(events());
    const query = 'subscription { userChanged { version changedFields } }';
    const { until } = await rawGet(me, '/graphql/stream', { query });
    const peer = peerOf(t, me);
    let before;
    await eventually(() => {
      const isStalled = peer.backlog !== null && before === flood.count;
      before = flood.count;
      expect(isStalled).toBe(true);
    });
    return { flood, peer, until };
  }

  test('waits for a reader that has stopped, who then gets everything', async () => {
    const { flood, peer, until } = await openFlood();
    expect(peer.unsentBytes).toBeLessThan(100_000);
    flood.isLast = true;
    const versions = [...(await until(COMPLETE)).matchAll(/"version":(\d+)/g)].map(([, version]) => Number(version));
    expect(versions).toEqual(Array.from({ length: flood.count }, (_, index) => index + 1));
  });

  test('drops a reader that has not taken the previous ping', async () => {
    const { peer } = await openFlood();
    peer.ping();
    expect(peer.isOpen).toBe(true);
    peer.ping();
    expect(peer.isOpen).toBe(false);
    await eventually(() => expect(peer.subscriptions.size).toBe(0));
  });

  test('is kept alive while it is quiet', async () => {
    const { admin } = await startApp({ WEBSOCKET_PING_INTERVAL: '1s' });
    const { until } = await rawGet(admin, '/graphql/stream', { query: WATCH });
    for (let count = 0; count < 3; count++) expect(await until('\n\n')).toMatch(/^(:\n\n)+$/);
  });

  test('is cut when the server stops, and the stock client resumes elsewhere', async () => {
    const leaving = await startApp({ DATABASE_URL: t.DATABASE_URL });
    const me = await t.stranger.signUp();
    const urls = [leaving.url, t.url];
    const variables = { after: await t.admin.changeCursor(), userId: me.id };
    const stream = run(me, WATCH, variables, { url: () => `${urls.shift()}/graphql` });
    await stream.connected;
    await leaving.stop();
    await me.updateUser(me.id, { nickname: 'moved' });
    expect([await stream.next(), urls]).toEqual([change(2), []]);
  });

  test('that begins while the server stops is cut too', async () => {
    const { admin, sockets } = await startApp();
    await sockets.peers.stop();
    await expect(run(admin, WATCH, {}, { retryAttempts: 0 }).next()).rejects.toMatchObject({ name: 'NetworkError' });
  });
});

describe('the limits', () => {
  const refusalOf = async (caller: Client) => {
    const { response } = await run(caller, WATCH, {}, { retryAttempts: 0 })
      .next()
      .catch((error) => error);
    return [response.status, response.headers.has('retry-after'), codeOf(await response.json())];
  };

  test('count streams and websockets together', async () => {
    const { admin, sockets, opsUrl } = await startApp({ RATE_LIMITS: 'on', SOCKETS_PER_CALLER: '2' });
    await admin.socket().connected;
    const stream = await watchSelf(admin);
    expect(await (await fetch(`${opsUrl}/metrics`)).text()).toContain('rollcall_sockets 2');
    expect(await refusalOf(admin)).toEqual([429, true, 'RATE_LIMITED']);
    expect(await admin.socket().closed).toBe(1013);
    stream.stop();
    await eventually(() => expect(sockets.peers.all.size).toBe(1));
    await watchSelf(admin);
  });

  test("count a stranger's streams as requests", async () => {
    // The administrator's login is the first.
    const { stranger } = await startApp({ RATE_LIMITS: 'on', STRANGER_REQUESTS_PER_MINUTE: '2' });
    expect(codeOf(await run(stranger, WATCH).next())).toBe('UNAUTHENTICATED');
    expect(await refusalOf(stranger)).toEqual([429, true, 'RATE_LIMITED']);
  });

  test("count a stream's memory with its caller's websockets", async () => {
    const me = await t.stranger.signUp();
    const variables = { userId: me.id, padding: 'x'.repeat(900_000) };
    await run(me, WATCH, variables).connected;
    expect((await run(me, WATCH, variables).next()).errors[0].extensions.limit).toBe('subscriptionBytes');
    expect((await me.socket().run(WATCH, variables).failure()).errors[0].extensions.limit).toBe('subscriptionBytes');
  });
});
