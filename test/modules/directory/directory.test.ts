import { expect, test } from '@jest/globals';
import { startApp } from '../../support/app.js';
import { codeOf } from '../../support/client.js';

const LIST = 'query ($search: String) { publicUsers(search: $search) { totalCount nodes { lastName } } }';

test.each([
  ['off', 'FORBIDDEN', 'FORBIDDEN'],
  ['users', 'UNAUTHENTICATED', undefined],
  ['everyone', undefined, undefined],
])('with PUBLIC_DIRECTORY=%s a stranger gets %s and a user %s', async (PUBLIC_DIRECTORY, ofStranger, ofUser) => {
  const { stranger } = await startApp({ PUBLIC_DIRECTORY });
  const me = await stranger.signUp();
  expect([codeOf(await stranger.request(LIST)), codeOf(await me.request(LIST))]).toEqual([ofStranger, ofUser]);
});

test('the directory lists active users, and never searches emails', async () => {
  const { stranger, admin } = await startApp({ PUBLIC_DIRECTORY: 'everyone' });
  await admin.createUser({ lastName: 'Müller', email: 'hidden@example.com' });
  await admin.createUser({ lastName: 'Müller', status: 'INACTIVE' });
  await admin.deleteUser((await admin.createUser({ lastName: 'Müller' })).id);
  expect(await stranger.ask(LIST, { search: 'mull' })).toEqual({ totalCount: 1, nodes: [{ lastName: 'Müller' }] });
  for (const search of ['hidden', 'mull hidden', '@'])
    expect(await stranger.ask(LIST, { search })).toEqual({ totalCount: 0, nodes: [] });
});

test('a page has the fields that are selected through aliases and nested fragments', async () => {
  const { admin } = await startApp();
  const { email } = await admin.createUser({ nickname: 'Fragment' });
  const query = `{ users(last: 50) { ...Page } }
    fragment Page on UserConnection { cursor: changeCursor edges { node { ... on User { ...Names } } } }
    fragment Names on User { mail: email nickname }`;
  for (let run = 0; run < 2; run++) {
    const { users } = (await admin.request(query)).data;
    expect(users.cursor).toEqual(expect.any(String));
    expect(users.edges).toContainEqual({ node: { mail: email, nickname: 'Fragment' } });
  }
});
