import { describe, expect, test } from '@jest/globals';
import { getIntrospectionQuery } from 'graphql';
import { sharedApp, startApp } from '../support/app.js';
import { CHANGE, codeOf, problems, USER } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { describeWithRedis, reserveRedis } from '../support/redis.js';
import { times } from './raw-clients.js';

const t = sharedApp();
const nest = (depth: number) => JSON.parse(`${'{"not":'.repeat(depth)}{}${'}'.repeat(depth)}`);
const PAGES =
  'query ($n: Int = 100) { users(first: $n) { ...G } } fragment G on UserConnection { nodes { groups(last: $n) { edges { node { members { nodes { id } } } } } } }';
const EVERY_OPTION = {
  specifiedByUrl: true,
  directiveIsRepeatable: true,
  schemaDescription: true,
  inputValueDeprecation: true,
  oneOf: true,
};

describe('one request', () => {
  test.each([
    ['tokens', `{ users(filter: {id: {in: [${times(5000, String)}]}}) { totalCount } }`, {}],
    ['depth', `{ __schema { types { ${times(20, () => 'ofType {')} name ${times(20, () => '}')} } } }`, {}],
    ['aliases', `{ me { ...A } b: me { ...A } } fragment A on User { ${times(25, (n) => `a${n}: id`)} }`, {}],
    ['fields', `{ ...F0 } ${times(40, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`)}`, {}],
    ['repeatsOfField', `{ ${times(201, () => 'changeCursor')} }`, {}],
    ['variableDepth', 'query ($f: UserFilter) { users(filter: $f) { totalCount } }', { f: nest(1000) }],
    ['cost', PAGES, {}],
    ['cost', '{ a: personalData b: personalData }', {}],
    ['cost', `{ ${times(13, (n) => `a${n}: foods(first: 100) { totalCount }`)} }`, {}],
    ['cost', `{ foods(first: 100) { nodes { ${times(13, (n) => `a${n}: description`)} } } }`, {}],
    ['cost', `{ webhooks(first: 100) { nodes { recentAttempts { ${times(10, (n) => `a${n}: id`)} } } } }`, {}],
    ['cost', `{ userChanges(first: 1000) { nodes { ${times(50, (n) => `a${n}: kind`)} } } }`, {}],
    ['cost', '{ users(first: 100) { nodes { groups(first: 100) { nodes { members { totalCount } } } } } }', {}],
    [
      'cost',
      `mutation ($u: [ImportUserInput!]!) { importUsers(users: $u) { ${times(20, (n) => `a${n}: userErrors { code }`)} } }`,
      { u: Array(1000).fill({}) },
    ],
    ['lines', `${'#\n'.repeat(10_000)}{ health }`, {}],
    ['nameLength', `{ ${'a'.repeat(257)}: health }`, {}],
    ['nameLength', '{ health }', { unused: { ['a'.repeat(257)]: 1 } }],
    [
      'fieldsOfDocument',
      `${times(200, (n) => `query Q${n} { ...F }`)} fragment F on Query { ${times(100, () => 'health')} }`,
      {},
    ],
    ['values', '{ health }', { unused: Array(50_000).fill(0) }],
    [
      'values',
      `query ($f: UserFilter) { ${times(50, (n) => `a${n}: users(filter: $f) { totalCount }`)} }`,
      { f: { email: { in: Array(1000).fill('a') } } },
    ],
    ['values', `{ users(first: 100) { nodes { groups(after: "${'a'.repeat(60_000)}") { totalCount } } } }`, {}],
    [
      'introspection',
      `{ ${times(20, (n) => `a${n}: __schema { types { fields { name args { name } type { name kind } } } }`)} }`,
      {},
    ],
  ])('past the limit on %s is refused, over HTTP and websocket', async (limit, query, variables) => {
    for (const response of [
      await t.admin.request(query, variables),
      await t.admin.socket().run(query, variables).failure(),
    ]) {
      expect(response.errors).toMatchObject([
        { message: expect.stringMatching(/\d/), extensions: { code: 'LIMIT_EXCEEDED', limit } },
      ]);
    }
  });

  test('past the size limit is refused with 413, or with close code 1009', async () => {
    const variables = { padding: 'x'.repeat(1024 * 1024) };
    expect((await t.admin.request('{ me { id } }', variables)).errors[0].extensions.limit).toBe('bodyBytes');
    const socket = t.admin.socket();
    void socket.run('{ me { id } }', variables).failure();
    expect(await socket.closed).toBe(1009);
  });

  test('over GET is held to the same limits and validation', async () => {
    const get = async (query) => (await t.stranger.fetch(`/graphql?query=${encodeURIComponent(query)}`)).json();
    expect(codeOf(await get(`{ ${times(51, (n) => `a${n}: __typename`)} }`))).toBe('LIMIT_EXCEEDED');
    expect(codeOf(await get('{ nothing }'))).toBe('GRAPHQL_VALIDATION_FAILED');
  });

  test.each([
    [getIntrospectionQuery({ inputValueDeprecation: true }), {}],
    [`{ userChanges(first: 1000) { cursor nodes { ${CHANGE} } } }`, {}],
    [
      `{ users(first: 100) { totalCount nodes { ${USER} groups { nodes { id name } } roles { nodes { id name permissions } } } } }`,
      {},
    ],
    [PAGES, { n: 10 }],
    [getIntrospectionQuery(EVERY_OPTION), {}],
    [`{ ${times(50, (n) => `a${n}: __type(name: "User") { fields { name type { name kind } } }`)} }`, {}],
    ['{ personalData me { id } foods(first: 100) { nodes { id title description creator { id } } } }', {}],
    [
      '{ webhooks(first: 100) { nodes { id lag recentAttempts { __typename id createdAt durationMs error messageId statusCode } } } }',
      {},
    ],
    [`{ ${'a'.repeat(256)}: health }`, {}],
  ])('of an ordinary kind passes (%#)', async (query, variables) => {
    expect((await t.admin.request(query, variables)).errors).toBeUndefined();
  });
});

describe('sockets', () => {
  test('run 100 operations at once', async () => {
    const socket = t.admin.socket();
    for (let count = 0; count < 100; count++) t.admin.watch({}, socket);
    expect((await t.admin.watch({}, socket).failure()).errors[0].extensions.limit).toBe('operationsPerSocket');
  });

  test('are limited for each caller, signed in or not', async () => {
    const { admin, stranger, sockets } = await startApp({ RATE_LIMITS: 'on', SOCKETS_PER_CALLER: '2' });
    for (const [caller, left] of [
      [admin, 1],
      [stranger, 3],
    ]) {
      const first = caller.socket();
      await first.connected;
      await caller.socket().connected;
      expect(await caller.socket().closed).toBe(1013);
      await first.client.dispose();
      await eventually(() => expect(sockets.peers.all.size).toBe(left));
      await caller.socket().connected;
    }
  });
});

describe('rate limits', () => {
  const LIMITED = { RATE_LIMITS: 'on', TRUSTED_PROXIES: '127.0.0.1' };
  const at = ({ stranger }, address: string) => stranger.with({ headers: { 'x-forwarded-for': address } });
  const guesses = (count: number, email: string) =>
    `mutation { ${times(count, (n) => `g${n}: login(input: {identifier: "${email}", password: "guess ${n}"}) { __typename }`)} }`;

  test('count each alias, and never lock the owner out', async () => {
    const own = await startApp(LIMITED);
    const { user } = await own.stranger.signUp();
    const { errors } = await at(own, '2001:db8::1').request(guesses(30, user.email));
    expect(errors).toMatchObject([
      { path: ['g10'], extensions: { code: 'RATE_LIMITED', retryAfter: expect.any(Number) } },
    ]);
    await expect(at(own, '2001:db8::2').login(user.email.toUpperCase())).rejects.toThrow('RATE_LIMITED');
    await Promise.all(Array.from({ length: 30 }, () => at(own, '10.0.0.2').login(user.email)));
  });

  test.each([
    ['signUp(input: {email: "", password: ""})', 30],
    ['requestPasswordReset(email: "a@example.com")', 20],
    ['resetPassword(token: "guess", newPassword: "")', 20],
  ])('apply to %s', async (mutation, allowed) => {
    const { stranger } = await startApp(LIMITED);
    const { errors } = await stranger
      .socket()
      .run(`mutation { ${times(40, (n) => `m${n}: ${mutation} { __typename }`)} }`)
      .failure();
    expect(errors).toMatchObject([{ path: [`m${allowed}`], extensions: { code: 'RATE_LIMITED' } }]);
  });

  describeWithRedis('with Redis', () => {
    test('are shared, and go on locally while it is frozen', async () => {
      const redis = await reserveRedis();
      await redis.start();
      const one = await startApp({ ...LIMITED, REDIS_URL: redis.url });
      const other = await startApp({ ...LIMITED, REDIS_URL: redis.url, DATABASE_URL: one.DATABASE_URL });
      // A busy machine can make an instance give up on Redis for a moment.
      let round = 0;
      await eventually(async () => {
        const [address, email] = [`10.0.0.${++round}`, 'shared@example.com'];
        await at(one, address).ask(guesses(10, email));
        await expect(at(other, address).tryLogin(email)).rejects.toThrow('RATE_LIMITED');
      });

      redis.freeze();
      expect(problems(await other.stranger.tryLogin('local@example.com'))).toEqual(['null INVALID_CREDENTIALS']);
      expect((await other.stranger.request(guesses(10, 'local@example.com'))).errors).toMatchObject([{ path: ['g9'] }]);
    });
  });
});

describe('headers', () => {
  const allowed = async ({ stranger }, origin: string) => {
    const headers = {
      origin,
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'authorization',
    };
    return (await stranger.fetch('/graphql', { method: 'OPTIONS', headers })).headers.get(
      'access-control-allow-origin',
    );
  };

  test('CORS admits localhost in development, and otherwise what is set', async () => {
    expect([await allowed(t, 'http://localhost:5173'), await allowed(t, 'https://app.example.com')]).toEqual([
      'http://localhost:5173',
      null,
    ]);
    const own = await startApp({ CORS_ORIGINS: 'https://app.example.com/' });
    expect([await allowed(own, 'http://localhost:5173'), await allowed(own, 'https://app.example.com')]).toEqual([
      null,
      'https://app.example.com',
    ]);
  });

  test('the security headers are on every answer', async () => {
    for (const path of ['/graphql?query={__typename}', '/nothing']) {
      expect(Object.fromEntries((await t.stranger.fetch(path)).headers)).toMatchObject({
        'x-content-type-options': 'nosniff',
        'x-frame-options': 'DENY',
        'content-security-policy': "frame-ancestors 'none'",
        'referrer-policy': 'no-referrer',
        'cache-control': 'no-store',
      });
    }
  });
});
