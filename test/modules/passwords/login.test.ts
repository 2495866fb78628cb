import { describe, expect, jest, test } from '@jest/globals';
import bcrypt from 'bcrypt';
import { decodeJwt, decodeProtectedHeader, generateKeyPair, SignJWT } from 'jose';
import { sharedApp, startApp } from '../../support/app.js';
import { Client, codeOf, ERRORS, PASSWORD, problems, uniqueEmail, uniqueName } from '../../support/client.js';
import { everythingStored } from '../../support/database.js';

const t = sharedApp();
const ME = '{ me { id } }';
const SET_PASSWORD = `mutation ($id: ID!, $password: String!) { setUserPassword(id: $id, password: $password) { ${ERRORS} } }`;

describe('login', () => {
  test('takes the email or the username, in any case', async () => {
    const { user } = await t.stranger.signUp({ username: uniqueName() });
    expect((await t.stranger.login(` ${user.email.toUpperCase()} `)).user).toEqual(user);
    expect((await t.stranger.login(user.username.toUpperCase())).user).toEqual(user);
  });

  test('gives an asymmetrically signed JWT for 15 minutes', async () => {
    const { token, tokens, id } = await t.stranger.signUp();
    const { sub, iat, exp } = decodeJwt(token);
    expect(decodeProtectedHeader(token).alg).toBe('ES256');
    expect([sub, exp - iat, exp * 1000]).toEqual([id, 900, Date.parse(tokens.accessTokenExpiresAt)]);
  });

  test('gives every failure the same answer, after the same work', async () => {
    const known = await t.admin.createUser({ password: PASSWORD });
    const inactive = await t.admin.createUser({ password: 'not the password', status: 'INACTIVE' });
    const passwordless = await t.admin.createUser();
    const compare = jest.spyOn(bcrypt, 'compare');

    const answers = [];
    for (const email of [known.email, uniqueEmail(), inactive.email, passwordless.email]) {
      answers.push(await t.stranger.tryLogin(email, 'not the password'));
    }
    expect(problems(answers[0])).toEqual(['null INVALID_CREDENTIALS']);
    expect(answers).toEqual(Array(4).fill(answers[0]));
    expect(compare.mock.calls.map(([, hash]) => [hash.slice(0, 7), hash.length])).toEqual(
      Array(4).fill(['$2b$04$', 60]),
    );
    compare.mockRestore();
  });

  test('treats unstorable input as wrong credentials', async () => {
    const { user } = await t.stranger.signUp();
    expect(problems(await t.stranger.tryLogin('a\0@example.com'))).toEqual(['null INVALID_CREDENTIALS']);
    expect(problems(await t.stranger.tryLogin(user.email, `${PASSWORD}\0`))).toEqual(['null INVALID_CREDENTIALS']);
  });
});

describe('passwords', () => {
  test.each([
    ['seven77', 'WEAK_PASSWORD'],
    ['Password', 'WEAK_PASSWORD'],
    ['12345678', 'WEAK_PASSWORD'],
    ['aaaaaaaa', 'WEAK_PASSWORD'],
    ['qwertyuiop', 'WEAK_PASSWORD'],
    [`${'long one '.repeat(28)}xxxxx`, 'INVALID'],
    ['nul in the\0middle', 'INVALID'],
  ])('refuses %j', async (password, code) => {
    expect(problems(await t.stranger.trySignUp({ password }))).toEqual([`password ${code}`]);
  });

  test.each([71, 72, 73, 256])('counts the last of %i characters', async (length) => {
    const start = 'a quiet lake '.repeat(20).slice(0, length - 1);
    const { user } = await t.stranger.signUp({ password: `${start}1` });
    expect(problems(await t.stranger.tryLogin(user.email, `${start}2`))).toHaveLength(1);
    expect(problems(await t.stranger.tryLogin(user.email, `${start}11`))).toHaveLength(1);
    expect(problems(await t.stranger.tryLogin(user.email, `${start}1`))).toEqual([]);
  });

  test('takes an accent in either encoding, but keeps spaces', async () => {
    const { user } = await t.stranger.signUp({ password: 'crème brûlée ' });
    expect(problems(await t.stranger.tryLogin(user.email, 'crème brûlée '.normalize('NFD')))).toEqual([]);
    expect(problems(await t.stranger.tryLogin(user.email, 'crème brûlée'))).toHaveLength(1);
  });

  test('setUserPassword ends the logins, and names the field but not the value', async () => {
    const me = await t.stranger.signUp();
    const changes = t.admin.watch({ userId: me.id, after: await t.admin.changeCursor() });
    await t.admin.must(SET_PASSWORD, { id: me.id, password: 'a brand new secret' });
    expect(codeOf(await me.request(ME))).toBe('UNAUTHENTICATED');
    expect(problems(await me.tryRefresh())).toEqual(['refreshToken INVALID_TOKEN']);
    expect(problems(await t.stranger.tryLogin(me.user.email))).toHaveLength(1);
    await t.stranger.login(me.user.email, 'a brand new secret');
    expect(await changes.next()).toMatchObject({ version: 2, changedFields: ['password'], actorId: t.admin.id });
  });

  test('a new password lifts the count of wrong ones, on every instance', async () => {
    const own = await startApp({ RATE_LIMITS: 'on' });
    const other = await startApp({ RATE_LIMITS: 'on', DATABASE_URL: own.DATABASE_URL });
    const me = await own.stranger.signUp();
    const confirm = (client, password) => client.ask(`mutation { setUpTotp(password: "${password}") { ${ERRORS} } }`);
    for (let count = 0; count < 10; count++) {
      await own.stranger.tryLogin(me.user.email, 'wrong');
      await confirm(me, 'wrong');
    }
    await expect(own.stranger.login(me.user.email)).rejects.toThrow('RATE_LIMITED');
    await expect(confirm(me, PASSWORD)).rejects.toThrow('RATE_LIMITED');

    await other.admin.must(SET_PASSWORD, { id: me.id, password: 'a brand new secret' });
    const back = await own.stranger.login(me.user.email, 'a brand new secret');
    expect(problems(await confirm(back, 'a brand new secret'))).toEqual([]);
  });

  test('stores no password or token, and the hash in one place', async () => {
    const me = await t.stranger.signUp({ password: 'never to be seen again' });
    await me.changeCursor();
    const [{ hash }] = await t.sql`select password_hash as hash from users where id = ${me.id}`;
    const stored = await everythingStored(t.sql);
    expect(stored.split(hash)).toHaveLength(2);
    for (const secret of ['never to be seen', me.tokens.refreshToken, 'PRIVATE KEY'])
      expect(stored).not.toContain(secret);
  });

  test('logs neither password nor hash when the database rejects the row', async () => {
    const own = await startApp();
    await own.sql`alter table users add check (nickname <> 'boom')`;
    const response = await own.stranger.request(
      `mutation { signUp(input: {email: "a@example.com", password: "${PASSWORD}", nickname: "boom"}) { ${ERRORS} } }`,
    );
    const { code, requestId } = response.errors[0].extensions;
    expect(code).toBe('INTERNAL_SERVER_ERROR');
    expect(own.logs.find((line) => line.includes(requestId))).toContain('check constraint');
    expect(JSON.stringify([response, own.logs])).not.toMatch(/\$2b\$|correct horse/);
    expect(JSON.stringify(response)).not.toContain('constraint');
  });
});

describe('tokens', () => {
  test('logout ends that login and no other', async () => {
    const one = await t.stranger.signUp();
    const other = await t.stranger.login(one.user.email);
    await one.must(`mutation { logout { ${ERRORS} } }`);
    expect(codeOf(await one.request(ME))).toBe('UNAUTHENTICATED');
    expect(problems(await one.tryRefresh())).toEqual(['refreshToken INVALID_TOKEN']);
    expect(await other.ask(ME)).toEqual({ id: one.id });
  });

  test('an expired access token is refused, and can be sent along with the refresh', async () => {
    const own = await startApp({ ACCESS_TOKEN_LIFETIME: '1m', REFRESH_TOKEN_LIFETIME: '1h' });
    await own.admin.ask(ME);
    own.advanceClock(61_000);
    expect(codeOf(await own.admin.request(ME))).toBe('UNAUTHENTICATED');
    const renewed = own.stranger.signedIn(await own.admin.tryRefresh());
    expect(await renewed.ask(ME)).toEqual({ id: own.admin.id });

    own.advanceClock(3_600_000);
    expect(problems(await renewed.tryRefresh())).toEqual(['refreshToken INVALID_TOKEN']);
    await own.app.housekeeping.run();
    expect(await own.sql`select from sessions union all select from refresh_tokens`).toHaveLength(0);
  });

  test('two tabs may refresh at once, but later reuse ends the login', async () => {
    const own = await startApp();
    const tabs = (await Promise.all([own.admin.tryRefresh(), own.admin.tryRefresh()])).map((p) =>
      own.stranger.signedIn(p),
    );
    own.advanceClock(11_000);
    for (const tab of tabs) expect(problems(await tab.tryRefresh())).toEqual([]);
    expect(problems(await own.admin.tryRefresh())).toEqual(['refreshToken INVALID_TOKEN']);
    expect(codeOf(await tabs[0].request(ME))).toBe('UNAUTHENTICATED');
  });

  test('a refresh whose answer was lost can be retried much later, by two tabs too', async () => {
    const { admin, stranger, advanceClock } = await startApp();
    for (let lost = 0; lost < 2; lost++) {
      expect(problems(await admin.tryRefresh())).toEqual([]);
      advanceClock(3_600_000);
    }
    const tabs = (await Promise.all([admin.tryRefresh(), admin.tryRefresh()])).map((p) => stranger.signedIn(p));
    for (const tab of tabs) expect(problems(await tab.tryRefresh())).toEqual([]);

    expect(problems(await admin.tryRefresh())).toEqual(['refreshToken INVALID_TOKEN']);
    expect(codeOf(await tabs[0].request(ME))).toBe('UNAUTHENTICATED');
  });

  test('a token that a retry replaced ends the session when it turns up', async () => {
    const { admin, stranger, advanceClock } = await startApp();
    const owner = stranger.signedIn(await admin.tryRefresh());
    advanceClock(11_000);
    const thief = stranger.signedIn(await admin.tryRefresh());

    expect(problems(await owner.tryRefresh())).toEqual(['refreshToken INVALID_TOKEN']);
    expect(codeOf(await thief.request(ME))).toBe('UNAUTHENTICATED');
    expect(problems(await thief.tryRefresh())).toEqual(['refreshToken INVALID_TOKEN']);
  });

  test('forged tokens are refused', async () => {
    const [header, claims] = [decodeProtectedHeader(t.admin.token), decodeJwt(t.admin.token)];
    const { privateKey } = await generateKeyPair('ES256');
    const unsigned = `${Buffer.from('{"alg":"none"}').toString('base64url')}.${t.admin.token.split('.')[1]}.`;
    const signedByOther = await new SignJWT(claims).setProtectedHeader({ ...header, alg: 'ES256' }).sign(privateKey);
    for (const token of ['garbage', unsigned, signedByOther]) {
      expect(codeOf(await new Client(t.url, token).request(ME))).toBe('UNAUTHENTICATED');
    }
  });
});
