import { expect, test } from '@jest/globals';
import { userWith } from '../../support/access.js';
import { sharedApp } from '../../support/app.js';
import { allChanges } from '../../support/changes.js';
import { codeOf, ERRORS, problems, uniqueEmail } from '../../support/client.js';
import { startReceiver } from '../../support/receiver.js';

const t = sharedApp({ WEBHOOK_ALLOW_PRIVATE: 'true' });

const nested = (depth: number) => (depth === 0 ? 1 : { a: nested(depth - 1) });
const ofBytes = (bytes: number) => ({ a: 'x'.repeat(bytes - '{"a":""}'.length) });
const ofValues = (count: number) => ({ a: Array(count - 1).fill(0) });
const withLiteral = (id: string, literal: string, variables = '') =>
  `mutation ${variables} { updateUser(id: "${id}", input: {userMetadata: ${literal}}) { user { userMetadata } ${ERRORS} } }`;

test.each([
  [{ a: 'b' }, { b: 'c' }, { a: 'b', b: 'c' }],
  [{ a: 'b', b: 'c' }, { a: null }, { b: 'c' }],
  [{ a: { b: 'c', k: 1 } }, { a: { b: 'd', c: null } }, { a: { b: 'd', k: 1 } }],
  [{ a: [{ b: 'c' }] }, { a: [1, null] }, { a: [1, null] }],
  [{ a: [1] }, { a: { b: { c: null } } }, { a: { b: {} } }],
  [{ e: null }, { a: 1 }, { e: null, a: 1 }],
  [{ a: 1 }, null, {}],
  [{}, { constructor: { valueOf: 1 }, toJSON: '\n😀' }, { constructor: { valueOf: 1 }, toJSON: '\n😀' }],
])('%j patched with %j is %j', async (before, patch, after) => {
  const { id } = await t.admin.createUser({ userMetadata: before, appMetadata: before });
  await t.admin.updateUser(id, { userMetadata: patch, appMetadata: patch });
  expect(await t.admin.ask(`{ user(id: "${id}") { userMetadata appMetadata } }`)).toEqual({
    userMetadata: after,
    appMetadata: after,
  });
});

test('a user changes their own metadata and only reads that of the app', async () => {
  const me = await t.stranger.signUp();
  const helpDesk = await userWith(t.admin, ['users:write']);
  expect(me.user).toMatchObject({ userMetadata: {}, appMetadata: {} });
  await helpDesk.updateUser(me.id, { appMetadata: { plan: 'free' } });
  await me.updateUser(me.id, { userMetadata: { theme: 'dark' } });
  for (const appMetadata of [{ plan: 'gold' }, null])
    await expect(me.updateUser(me.id, { appMetadata })).rejects.toThrow('FORBIDDEN');
  await me.must(
    `mutation { replaceUser(id: "${me.id}", input: {email: "${me.user.email}", nickname: "Z"}) { ${ERRORS} } }`,
  );

  const { user } = JSON.parse(await me.ask('{ personalData }'));
  expect(user).toMatchObject({ nickname: 'Z', userMetadata: { theme: 'dark' }, appMetadata: { plan: 'free' } });
});

test('changes carry it, a patch that alters nothing makes none, and erasure takes it out of them', async () => {
  const secret = uniqueEmail();
  const { id: userId } = await t.admin.createUser({ appMetadata: { zz: 1, a: { y: 0.1, x: 2 } } });
  await t.admin.updateUser(userId, { appMetadata: { a: { x: 2 }, absent: null }, userMetadata: {} });
  await t.admin.updateUser(userId, { userMetadata: { secret } });
  await t.app.sequencer.catchUp();
  expect(await allChanges(t.admin, { userId })).toMatchObject([
    { changedFields: ['email', 'appMetadata'], user: { userMetadata: {}, appMetadata: { zz: 1 } } },
    { changedFields: ['userMetadata'], version: 2, user: { userMetadata: { secret }, appMetadata: { zz: 1 } } },
  ]);

  await t.admin.must(`mutation { eraseUser(id: "${userId}") { ${ERRORS} } }`);
  expect(await t.sql`select from logged_changes where strpos(data::text, ${secret}) > 0`).toHaveLength(0);
});

test.each([
  [[], 'JSON object'],
  ['{}', 'JSON object'],
  [ofBytes(4097), '4096 bytes'],
  [{ a: 'é'.repeat(2100) }, '4096 bytes'],
  [nested(9), '8 levels'],
  [ofValues(201), '200 values'],
  [{ a: ['\0'] }, 'NUL'],
  [{ '\ud800': 1 }, 'incomplete Unicode'],
  [{ a: 2 ** 53 }, 'too large'],
  [{ a: 1e-300 }, 'close to zero'],
])('refuses bad metadata by name (%#)', async (bad, cause) => {
  const input = { userMetadata: bad, appMetadata: bad };
  const expected = Object.keys(input).map((field) => ({
    field,
    code: 'INVALID',
    message: expect.stringContaining(cause),
  }));
  expect((await t.admin.tryCreateUser({ email: uniqueEmail(), ...input })).userErrors).toEqual(expected);
  expect((await t.admin.updateUser(t.admin.id, input)).userErrors).toEqual(expected);
});

test('the limits are reached exactly, and hold for the result of a patch', async () => {
  await t.admin.createUser({ userMetadata: nested(8), appMetadata: ofValues(200) });
  const { id } = await t.admin.createUser({ userMetadata: ofBytes(4096) });
  expect(problems(await t.admin.updateUser(id, { userMetadata: { b: 1 } }))).toEqual(['userMetadata INVALID']);
  const { user } = await t.admin.updateUser(id, { userMetadata: { a: null, b: ofBytes(4096).a } });
  expect(Object.keys(user.userMetadata)).toEqual(['b']);
});

test('a literal means the same each time that its operation runs', async () => {
  const { id } = await t.admin.createUser();
  const query = withLiteral(id, '{a: {n: $n, unsent: $unsent}, list: [$n, "x", 1.5]}', '($n: Int, $unsent: Int)');
  const plain = withLiteral(id, '{a: {n: $n}}', '($n: Int)');
  for (const n of [1, 2, 3]) {
    expect((await t.admin.must(query, { n })).user.userMetadata).toEqual({ a: { n }, list: [n, 'x', 1.5] });
    expect((await t.admin.must(plain, { n: -n })).user.userMetadata.a).toEqual({ n: -n });
    for (const bad of ['{a: 1e999}', '{a: 12345678901234567890}', '{a: {__proto__: {isAdmin: true}}}', '[1]'])
      expect(problems(await t.admin.ask(withLiteral(id, bad)))).toEqual(['userMetadata INVALID']);
  }
});

test('a variable cannot bring the key __proto__ either', async () => {
  const userMetadata = JSON.parse('{"a": {"__proto__": {"isAdmin": true}}}');
  const query = withLiteral(t.admin.id, '$userMetadata', '($userMetadata: JSON)');
  expect((await t.admin.request(query, { userMetadata })).errors).toMatchObject([
    { message: expect.stringContaining('__proto__'), extensions: { code: 'BAD_REQUEST' } },
  ]);
  expect(problems(await t.admin.socket().run(query, { userMetadata }).next())).toEqual(['userMetadata INVALID']);
});

test('a webhook gets it as objects', async () => {
  const receiver = await startReceiver();
  const { id } = await t.admin.createUser();
  await t.admin.must(`mutation { createWebhook(input: {url: "${receiver.url}"}) { ${ERRORS} } }`);
  await t.admin.updateUser(id, { appMetadata: { plan: { seats: 3 } } });
  const [{ raw }] = await receiver.received(1);
  expect(JSON.parse(raw).data.user).toMatchObject({ userMetadata: {}, appMetadata: { plan: { seats: 3 } } });
});

test('is priced by its size', async () => {
  const aliases = Array.from({ length: 6 }, (_, index) => `m${index}: userMetadata`).join(' ');
  expect(codeOf(await t.admin.request(`{ userChanges(first: 1000) { nodes { user { ${aliases} } } } }`))).toBe(
    'LIMIT_EXCEEDED',
  );
});
