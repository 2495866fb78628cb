import { describe, expect, test } from '@jest/globals';
import { sharedApp } from '../../support/app.js';
import { codeOf, ERRORS, PASSWORD, problems, uniqueEmail, uniqueName, USER } from '../../support/client.js';

const t = sharedApp();
const NOBODY = '0193e4a2-7c1b-7d3e-9f40-5a6b7c8d9e0f';
const READ = `query ($id: ID!) { user(id: $id) { ${USER} } }`;
const REPLACE = `mutation ($id: ID!, $input: ReplaceUserInput!) {
  replaceUser(id: $id, input: $input) { user { ${USER} } ${ERRORS} } }`;

describe('creating', () => {
  test('normalises the input and starts at version 1', async () => {
    const name = uniqueName();
    const { user } = await t.stranger.signUp({
      email: `  Zoe\u0308+${name}@Example.com `,
      firstName: ' 美咲 ',
      lastName: 'Mu\u0308ller',
      nickname: '   ',
      phone: '',
      address: 'Seestrasse 1\n8002 Zürich',
      country: 'ch',
    });
    expect(user).toEqual({
      id: expect.stringMatching(/^[\da-f]{8}-[\da-f]{4}-7/),
      email: `Zoë+${name}@Example.com`,
      emailVerified: false,
      username: null,
      firstName: '美咲',
      lastName: 'Müller',
      nickname: null,
      phone: null,
      address: 'Seestrasse 1\n8002 Zürich',
      country: 'CH',
      department: null,
      avatarUrl: null,
      externalId: null,
      userMetadata: {},
      appMetadata: {},
      status: 'ACTIVE',
      version: 1,
      createdAt: expect.stringMatching(/^\d{4}-.*T.*\.\d{3}Z$/),
      updatedAt: user.createdAt,
      deletedAt: null,
    });
    expect(await t.admin.ask(READ, { id: user.id })).toEqual(user);
  });

  test('reports every invalid field together, with a taken one', async () => {
    const { username } = await t.admin.createUser({ username: uniqueName() });
    const payload = await t.stranger.trySignUp({
      email: 'nobody',
      password: 'short',
      username: username.toUpperCase(),
      firstName: 'a\0b',
      lastName: '\ud800',
      nickname: 'x'.repeat(151),
      country: 'XX',
    });
    expect(problems(payload)).toEqual([
      'email INVALID',
      'username TAKEN',
      'firstName INVALID',
      'lastName INVALID',
      'nickname INVALID',
      'country INVALID',
      'password WEAK_PASSWORD',
    ]);
    expect(payload).toMatchObject({ user: null, tokens: null });
  });

  test('compares emails without case or encoding, but keeps plus-addresses apart', async () => {
    const name = uniqueName();
    await t.stranger.signUp({ email: `é${name}@example.com` });
    expect(problems(await t.stranger.trySignUp({ email: `E\u0301${name}@EXAMPLE.com` }))).toEqual(['email TAKEN']);
    await t.stranger.signUp({ email: `${name}.ΟΔΟΣ@example.com` });
    expect(problems(await t.stranger.trySignUp({ email: `${name}.οδοσ@example.com` }))).toEqual(['email TAKEN']);
    expect(problems(await t.stranger.trySignUp({ email: `é${name}+shop@example.com` }))).toEqual([]);
  });

  test('gives one user for simultaneous sign-ups with one email', async () => {
    const email = uniqueEmail();
    const payloads = await Promise.all(Array.from({ length: 6 }, () => t.stranger.trySignUp({ email })));
    expect(payloads.flatMap(problems)).toEqual(Array(5).fill('email TAKEN'));
    expect(await t.sql`select from users where email = ${email}`).toHaveLength(1);
  });

  test('needs an email to sign up, but only one identifier to be created', async () => {
    expect(problems(await t.stranger.trySignUp({ email: ' ', username: uniqueName() }))).toEqual(['email INVALID']);
    expect(problems(await t.admin.tryCreateUser({ firstName: 'Ada' }))).toEqual(['email INVALID']);
    expect((await t.admin.tryCreateUser({ username: uniqueName() })).user.email).toBeNull();
  });

  test('keeps SQL in a name as text', async () => {
    const lastName = `'); drop table users; -- \\ $1 "`;
    const { id } = await t.admin.createUser({ lastName });
    expect(await t.admin.ask(READ, { id })).toMatchObject({ lastName });
  });
});

describe('changing', () => {
  test('keeps omitted fields, clears null ones and raises the version', async () => {
    const me = await t.stranger.signUp({ firstName: 'Ada', lastName: 'Byron', nickname: 'A' });
    const { user } = await me.updateUser(me.id, { lastName: 'Lovelace', nickname: null });
    expect(user).toEqual({ ...me.user, lastName: 'Lovelace', nickname: null, version: 2, updatedAt: user.updatedAt });
    expect(user.updatedAt > user.createdAt).toBe(true);
  });

  test('keeps the version and emits nothing when nothing changes', async () => {
    const me = await t.stranger.signUp({ firstName: 'Ada', country: 'CH' });
    const changes = me.watch({ userId: me.id, after: await me.changeCursor() });
    expect((await me.updateUser(me.id, { firstName: ' Ada ', country: 'ch', phone: '' })).user).toEqual(me.user);
    expect((await me.updateUser(me.id, {})).user).toEqual(me.user);
    await me.updateUser(me.id, { firstName: 'Eve' });
    expect(await changes.next()).toMatchObject({ version: 2, changedFields: ['firstName'] });
  });

  test('lets one of several writers with the same expectedVersion win', async () => {
    const { id } = await t.admin.createUser();
    const payloads = await Promise.all(['a', 'b', 'c'].map((nickname) => t.admin.updateUser(id, { nickname }, 1)));
    expect(payloads.flatMap(problems)).toEqual(Array(2).fill('expectedVersion VERSION_CONFLICT'));
  });

  test('replaces the whole profile', async () => {
    const me = await t.stranger.signUp({ firstName: 'Ada', phone: '1' });
    const { user } = await me.ask(REPLACE, { id: me.id, input: { email: me.user.email, lastName: 'Byron' } });
    expect(user).toMatchObject({ firstName: null, phone: null, lastName: 'Byron', version: 2 });
    expect(problems(await me.ask(REPLACE, { id: me.id, input: { username: uniqueName() } }))).toEqual([
      'email INVALID',
    ]);
  });

  test('leaves no user without an identifier or a status', async () => {
    const { id } = await t.admin.createUser({ email: null, username: uniqueName() });
    const payload = await t.admin.updateUser(id, { username: null, status: null });
    expect(problems(payload)).toEqual(['username INVALID', 'status INVALID']);
  });

  test("refuses another user's email, but allows one's own in another case", async () => {
    const [one, other] = [await t.admin.createUser(), await t.admin.createUser()];
    expect(problems(await t.admin.updateUser(one.id, { email: other.email }))).toEqual(['email TAKEN']);
    expect((await t.admin.updateUser(one.id, { email: one.email.toUpperCase() })).user.version).toBe(2);
  });

  test('answers a malformed id and an unknown one as input errors', async () => {
    expect(problems(await t.admin.updateUser('42\0', { nickname: 'x' }))).toEqual(['id INVALID']);
    expect(problems(await t.admin.updateUser(NOBODY, { nickname: 'x' }))).toEqual(['id NOT_FOUND']);
    expect(await t.admin.ask(READ, { id: NOBODY })).toBeNull();
    expect((await t.admin.request(READ, { id: '42' })).errors[0].extensions).toEqual({
      code: 'BAD_USER_INPUT',
      userErrors: [{ code: 'INVALID', field: 'id', message: expect.stringContaining('UUID') }],
    });
  });
});

describe('deleting', () => {
  test('hides the user and frees the identifiers until it is restored', async () => {
    const { id, email, username } = await t.admin.createUser({ username: uniqueName(), password: PASSWORD });
    const { user } = await t.admin.deleteUser(id);
    expect(user).toMatchObject({ version: 2, deletedAt: user.updatedAt });
    expect(await t.admin.ask(READ, { id })).toBeNull();
    expect(problems(await t.admin.deleteUser(id))).toEqual(['id NOT_FOUND']);
    expect(problems(await t.admin.updateUser(id, { nickname: 'x' }))).toEqual(['id NOT_FOUND']);

    const successor = await t.admin.createUser({ email, username });
    expect(problems(await t.admin.restoreUser(id))).toEqual(['email TAKEN', 'username TAKEN']);
    await t.admin.deleteUser(successor.id);
    expect((await t.admin.restoreUser(id)).user).toMatchObject({ version: 3, deletedAt: null });
    expect((await t.admin.restoreUser(id)).user.version).toBe(3);
    expect((await t.stranger.login(email)).id).toBe(id);
  });
});

describe('privacy', () => {
  test('users read and change only themselves', async () => {
    const [me, other] = [await t.stranger.signUp(), await t.stranger.signUp()];
    expect(await me.ask(`{ me { ${USER} } }`)).toEqual(me.user);
    expect(await me.ask(READ, { id: me.id.toUpperCase() })).toEqual(me.user);
    expect(codeOf(await me.request(READ, { id: other.id }))).toBe('FORBIDDEN');
    expect(codeOf(await t.stranger.request(READ, { id: other.id }))).toBe('UNAUTHENTICATED');
    await expect(me.updateUser(other.id, { nickname: 'x' })).rejects.toThrow('FORBIDDEN');
    await expect(me.updateUser(me.id, { status: 'INACTIVE' })).rejects.toThrow('users:write');
    expect(await t.stranger.ask('{ me { id } }')).toBeNull();
  });

  test('strangers find active users, and no others', async () => {
    const { id, username } = await t.admin.createUser({ username: uniqueName(), firstName: 'Ada' });
    const query = `query ($id: ID!, $name: String!) {
      publicUser(id: $id) { firstName } publicUserByUsername(username: $name) { id } }`;
    const find = async () => (await t.stranger.request(query, { id, name: username.toUpperCase() })).data;
    expect(await find()).toEqual({ publicUser: { firstName: 'Ada' }, publicUserByUsername: { id } });
    await t.admin.updateUser(id, { status: 'INACTIVE' });
    expect(await find()).toEqual({ publicUser: null, publicUserByUsername: null });
    expect(codeOf(await t.stranger.request(query, { id, name: 'a\0' }))).toBe('BAD_USER_INPUT');
  });
});
