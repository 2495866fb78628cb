import { expect, test } from '@jest/globals';
import { sharedApp } from '../support/app.js';
import { codeOf, ERRORS } from '../support/client.js';

const t = sharedApp({ FOODS_PER_USER: '3', QUOTES_PER_USER: '3', SESSIONS_PER_USER: '3' });

test.each([['foodQuota', 'createFood(input: {title: "x", description: "x"}) { made: food { id } }', 'deleteFood']])(
  '%s holds in a burst, for each user, and a deletion makes room',
  async (limit, create, remove) => {
    const me = await t.stranger.signUp();
    const add = (client = me) => client.request(`mutation { result: ${create} }`);

    const responses = await Promise.all(Array.from({ length: 8 }, () => add()));
    expect(responses.flatMap(({ errors = [] }) => errors.map(({ extensions }) => extensions))).toEqual(
      Array(5).fill({ code: 'LIMIT_EXCEEDED', limit, maximum: 3 }),
    );
    expect(codeOf(await add(await t.stranger.signUp()))).toBeUndefined();

    const { id } = responses.find(({ data }) => data).data.result.made;
    await me.must(`mutation { ${remove}(id: "${id}") { ${ERRORS} } }`);
    expect(codeOf(await add())).toBeUndefined();
  },
);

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
