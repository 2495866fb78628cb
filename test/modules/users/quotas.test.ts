import { expect, test } from '@jest/globals';
import { sharedApp, startApp } from '../../support/app.js';
import { codeOf, ERRORS, PASSWORD } from '../../support/client.js';

const t = sharedApp({ FOODS_PER_USER: '3', QUOTES_PER_USER: '3', SESSIONS_PER_USER: '3' });

test.each([
  [
    'quoteQuota',
    'saveDeliveryQuote(input: {cartValue: 1, deliveryDistance: 1, numberOfItems: 1}) { made: quote { id } }',
    'deleteDeliveryQuote',
  ],
  ['foodQuota', 'createFood(input: {title: "x", description: "x"}) { made: food { id } }', 'deleteFood'],
])('%s holds in a burst, for each user, and a deletion makes room', async (limit, create, remove) => {
  const me = await t.stranger.signUp();
  const add = (client = me) => client.request(`mutation { result: ${create} }`);

  const responses = await Promise.all(Array.from({ length: 8 }, () => add()));
  expect(responses.flatMap(({ errors = [] }) => errors.map(({ extensions }) => extensions))).toEqual(
    Array(5).fill({ code: 'LIMIT_EXCEEDED', limit, maximum: 3 }),
  );
  expect(codeOf(await add(await t.stranger.signUp()))).toBeUndefined();

  const { id } = responses.find(({ data }) => data).data.result.made;
  await (await t.stranger.signUp()).request(`mutation { ${remove}(id: "${id}") { ${ERRORS} } }`);
  expect(codeOf(await add())).toBe('LIMIT_EXCEEDED');
  await me.must(`mutation { ${remove}(id: "${id}") { ${ERRORS} } }`);
  expect(codeOf(await add())).toBeUndefined();
});

test('one session too many ends the one that was refreshed longest ago', async () => {
  const first = await t.stranger.signUp();
  const [second, third] = [await t.stranger.login(first.user.email), await t.stranger.login(first.user.email)];
  const socket = second.socket();
  await socket.connected;
  await first.tryRefresh();

  const fourth = await t.stranger.login(first.user.email);
  const codes = await Promise.all(
    [first, second, third, fourth].map(async (each) => codeOf(await each.request('{ me { id } }'))),
  );
  expect(codes).toEqual([undefined, 'UNAUTHENTICATED', undefined, undefined]);
  expect(await socket.closed).toBe(4403);
});

test('personal data that is too large for the field can be downloaded, and is the same document', async () => {
  // Not by signing up, whose mail would leave the queue between the two readings.
  const me = await t.stranger.login((await t.admin.createUser({ password: PASSWORD, emailVerified: true })).email);
  const download = async () => (await me.fetch('/personal-data')).text();
  expect(await download()).toBe(await me.ask('{ personalData }'));
  expect((await t.stranger.fetch('/personal-data')).status).toBe(401);

  await t.sql`insert into foods (id, title, description, creator_id, created_at, updated_at)
    select gen_random_uuid(), n, repeat('x', 5000), ${me.id}, now(), now() from generate_series(1, 1000) n`;
  expect((await me.request('{ personalData }')).errors).toMatchObject([
    {
      message: expect.stringContaining('GET /personal-data'),
      extensions: { code: 'LIMIT_EXCEEDED', limit: 'personalData' },
    },
  ]);
  expect(new Set(JSON.parse(await download()).foods.map(({ title }) => title)).size).toBe(1000);
});

test('a session cannot pile up refresh tokens', async () => {
  const { admin } = await startApp({ RATE_LIMITS: 'on' });
  let { tokens } = admin;
  for (let count = 0; count < 300; count++) ({ tokens } = await admin.tryRefresh(tokens.refreshToken));
  await expect(admin.tryRefresh(tokens.refreshToken)).rejects.toThrow('RATE_LIMITED');
});
