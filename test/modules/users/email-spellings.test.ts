import { expect, test } from '@jest/globals';
import { sharedApp } from '../../support/app.js';
import { ERRORS, problems, uniqueName } from '../../support/client.js';
import { importText } from '../../support/transfer.js';

const t = sharedApp();
const TAKEN = ['email TAKEN'];
const spellings = (name = uniqueName()) => [`${name}@bücher.example`, `${name}@xn--bcher-kva.example`];

test.each([
  [0, 1],
  [1, 0],
])('spelling %i of a domain is the same address as spelling %i', async (one, other) => {
  const both = spellings();
  const me = await t.stranger.signUp({ email: both[one] });
  expect(me.user.email).toBe(both[one]);

  expect(problems(await t.stranger.trySignUp({ email: both[other].toUpperCase() }))).toEqual(TAKEN);
  expect(problems(await t.admin.updateUser((await t.admin.createUser()).id, { email: both[other] }))).toEqual(TAKEN);
  expect((await t.stranger.login(both[other])).id).toBe(me.id);
  expect(await t.admin.ask(`{ users(filter: {email: {eq: "${both[other]}"}}) { nodes { id } } }`)).toEqual({
    nodes: [{ id: me.id }],
  });
  expect(await importText(t, `email\n${both[other]}\n`)).toMatchObject({ created: 0, skipped: 1 });

  await t.admin.deleteUser(me.id);
  await t.admin.createUser({ email: both[other] });
  expect(problems(await t.admin.restoreUser(me.id))).toEqual(TAKEN);
});

test('a third way to write a domain is stored as one of the two', async () => {
  const name = uniqueName();
  expect((await t.admin.createUser({ email: `${name}@bücher.xn--p1ai` })).email).toBe(`${name}@bücher.рф`);
  await t.admin.createUser({ email: `${name}@example.com` });
  expect(problems(await t.admin.tryCreateUser({ email: `${name}@ℯxample.com` }))).toEqual(TAKEN);
});

test('of two spellings at once, one gets the account', async () => {
  for (let round = 0; round < 10; round++) {
    const payloads = await Promise.all(spellings().map((email) => t.admin.tryCreateUser({ email })));
    expect(payloads.flatMap(problems)).toEqual(TAKEN);
  }
});

test('an import sees the two spellings as a repeat', async () => {
  const both = spellings();
  expect((await importText(t, `email\n${both.join('\n')}\n`)).problems).toEqual([expect.stringContaining('line 2')]);
  const users = both.map((email) => `{email: "${email}"}`);
  expect(problems(await t.admin.ask(`mutation { importUsers(users: [${users}]) { ${ERRORS} } }`))).toEqual([
    'users.1.email TAKEN',
  ]);
});

test('two users who were stored with the two spellings both log in and change their profiles', async () => {
  const both = spellings();
  const pair = [await t.stranger.signUp({ email: both[0] }), await t.stranger.signUp()];
  await t.sql`update users set email = ${both[1]} where id = ${pair[1].id}`;

  for (const [index, email] of both.entries()) {
    const me = await t.stranger.login(email);
    expect(me.id).toBe(pair[index].id);
    expect(problems(await me.updateUser(me.id, { email: email.toUpperCase(), username: uniqueName() }))).toEqual([]);
  }
});
