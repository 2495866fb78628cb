import { describe, expect, test } from '@jest/globals';
import { createRemoteJWKSet, decodeProtectedHeader, jwtVerify } from 'jose';
import { URI } from 'otpauth';
import { MINUTE } from '../../../src/platform/clock.js';
import { createGroup } from '../../support/access.js';
import { isSignedIn } from '../../support/account.js';
import { sharedApp, startApp } from '../../support/app.js';
import { ADMIN, ERRORS, PASSWORD, problems } from '../../support/client.js';
import { everythingStored } from '../../support/database.js';
import { startSmtp } from '../../support/smtp.js';

const t = sharedApp();

test('users list their logins, and end one or all', async () => {
  const first = await t.stranger.signUp();
  const phone = await t.stranger.with({ headers: { 'user-agent': 'Phone' } }).login(first.user.email);
  const third = await t.stranger.login(first.user.email);
  const { nodes } = await first.ask('{ sessions { nodes { id isCurrent address userAgent } } }');
  expect(nodes).toMatchObject([
    { isCurrent: false },
    { userAgent: 'Phone', address: '127.0.0.1' },
    { isCurrent: true },
  ]);

  const endPhone = `mutation { endSession(id: "${nodes[1].id}") { ${ERRORS} } }`;
  expect(problems(await t.admin.ask(endPhone))).toEqual(['id NOT_FOUND']);
  await first.must(endPhone);
  expect(await Promise.all([first, phone, third].map(isSignedIn))).toEqual([true, false, true]);
  await first.must(`mutation { endAllSessions { ${ERRORS} } }`);
  expect(await Promise.all([first, third].map(isSignedIn))).toEqual([false, false]);
});

test('changePassword needs the old one, and ends the other logins', async () => {
  const me = await t.stranger.signUp();
  const other = await t.stranger.login(me.user.email);
  const change = (current, next) =>
    me.ask(`mutation { changePassword(currentPassword: "${current}", newPassword: "${next}") { ${ERRORS} } }`);
  expect(problems(await change('wrong', 'short'))).toEqual([
    'currentPassword INVALID_CREDENTIALS',
    'newPassword WEAK_PASSWORD',
  ]);
  expect(problems(await change(PASSWORD, 'something else entirely'))).toEqual([]);
  expect(await Promise.all([me, other].map(isSignedIn))).toEqual([true, false]);
  await t.stranger.login(me.user.email, 'something else entirely');
});

test('a cheap hash is upgraded at login, by two at once too, and the version stays', async () => {
  const { user } = await t.stranger.signUp();
  const stricter = await startApp({ DATABASE_URL: t.DATABASE_URL, BCRYPT_COST: '6' });
  const logins = await Promise.all([1, 2].map(() => stricter.stranger.login(user.email)));
  expect(logins.map((login) => login.user)).toEqual([user, user]);
  expect((await t.sql`select password_hash from users where id = ${user.id}`)[0].password_hash).toMatch(/^\$2b\$06\$/);
});

test('other services verify tokens by the JWKS, and a rotation signs nobody out', async () => {
  const { admin, stranger, url, advanceClock, app } = await startApp();
  const published = async () => (await (await stranger.fetch('/.well-known/jwks.json')).json()).keys;
  await admin.must(`mutation { rotateSigningKey { ${ERRORS} } }`);
  const [next, old] = await published();
  expect(next).not.toHaveProperty('d');
  expect(decodeProtectedHeader((await stranger.signUp()).token).kid).toBe(old.kid);

  advanceClock(11 * MINUTE);
  await app.housekeeping.run();
  const later = await stranger.signUp();
  expect(decodeProtectedHeader(later.token).kid).toBe(next.kid);
  const keys = createRemoteJWKSet(new URL(`${url}/.well-known/jwks.json`));
  for (const client of [admin, later]) {
    expect((await jwtVerify(client.token, keys, { issuer: 'rollcall' })).payload.sub).toBe(client.id);
    expect(await isSignedIn(client)).toBe(true);
  }

  advanceClock(30 * MINUTE);
  await app.housekeeping.run();
  expect(await published()).toEqual([next]);
  expect(await isSignedIn(stranger.signedIn(await admin.tryRefresh()))).toBe(true);
});

test('a user downloads what is stored about them, without secrets', async () => {
  const me = await t.stranger.signUp({ firstName: 'Before' });
  await me.updateUser(me.id, { firstName: 'After' });
  const groupId = await createGroup(t.admin, [me.id]);
  const text = await me.ask('{ personalData }');
  expect(JSON.parse(text)).toMatchObject({
    user: { id: me.id, firstName: 'After' },
    changes: [{ user: { firstName: 'Before' } }, { version: 2 }],
    sessions: [{ address: '127.0.0.1' }],
    groups: [{ id: groupId }],
    auditEvents: [
      { action: 'GROUP_MEMBER_ADDED', address: null },
      { action: 'SIGNED_UP', address: '127.0.0.1' },
    ],
  });
  expect(text).not.toMatch(/\$2b\$|hash/i);
});

describe('the second factor', () => {
  async function setUp(settings = {}) {
    const own = await startApp(settings);
    const me = await own.stranger.signUp();
    const begin = (password) => me.ask(`mutation { setUpTotp(password: "${password}") { secret uri ${ERRORS} } }`);
    expect(problems(await begin('wrong'))).toEqual(['password INVALID_CREDENTIALS']);
    const { uri, secret } = await begin(PASSWORD);
    await own.stranger.login(me.user.email);

    const nextCode = () => {
      own.advanceClock(30_000);
      return URI.parse(uri).generate({ timestamp: own.app.clock() });
    };
    const { recoveryCodes } = await me.must(
      `mutation { enableTotp(code: "${nextCode()}") { recoveryCodes ${ERRORS} } }`,
    );
    const login = async (code?: string, password = PASSWORD) =>
      problems(await own.stranger.tryLogin(me.user.email, password, { code }));
    return { ...own, me, secret, nextCode, recoveryCodes, login };
  }
  const [NEEDED, WRONG] = [['code SECOND_FACTOR_REQUIRED'], ['code INVALID_CREDENTIALS']];

  test('is asked for after the password, and no code works twice', async () => {
    const { login, nextCode, recoveryCodes, sql, secret } = await setUp();
    expect([await login(), await login('12345'), await login(undefined, 'wrong')]).toEqual([
      NEEDED,
      WRONG,
      ['null INVALID_CREDENTIALS'],
    ]);
    for (const code of [nextCode(), recoveryCodes[0].toLowerCase()]) {
      expect((await Promise.all([login(code), login(code)])).flat()).toEqual(WRONG);
    }
    const stored = await everythingStored(sql);
    for (const hidden of [secret, recoveryCodes[1], recoveryCodes[1].replaceAll('-', '')])
      expect(stored).not.toContain(hidden);
  });

  test.each(['Shop', 'Shop: Zürich & Co'])('shows the app %s and the account in an authenticator', async (APP_NAME) => {
    const { admin } = await startApp({ APP_NAME });
    const { uri } = await admin.must(`mutation { setUpTotp(password: "${ADMIN.ADMIN_PASSWORD}") { uri ${ERRORS} } }`);
    expect(URI.parse(uri)).toMatchObject({ issuer: APP_NAME, label: admin.user.email });
    expect(decodeURIComponent(new URL(uri).pathname)).toMatch(/^\/(Shop:)?root@example.com$/);
  });

  test('survives a password reset', async () => {
    const smtp = await startSmtp();
    const { stranger, me, login, nextCode } = await setUp({ SMTP_URL: smtp.SMTP_URL });
    await stranger.must(`mutation { requestPasswordReset(email: "${me.user.email}") { ${ERRORS} } }`);
    const { token } = await smtp.take(me.user.email, 'Reset');
    await stranger.must(`mutation { resetPassword(token: "${token}", newPassword: "after the reset") { ${ERRORS} } }`);
    expect([await login(undefined, 'after the reset'), await login(nextCode(), 'after the reset')]).toEqual([
      NEEDED,
      [],
    ]);
  });

  test('takes both factors to renew the codes or to switch it off', async () => {
    const { me, login, nextCode, recoveryCodes: old } = await setUp();
    const both = (code) => `password: "${PASSWORD}", code: "${code}"`;
    const { recoveryCodes } = await me.must(
      `mutation { renewRecoveryCodes(${both(nextCode())}) { recoveryCodes ${ERRORS} } }`,
    );
    expect(problems(await me.ask(`mutation { disableTotp(${both(old[0])}) { ${ERRORS} } }`))).toEqual(WRONG);
    expect(await me.ask('{ me { hasSecondFactor } }')).toEqual({ hasSecondFactor: true });
    await me.must(`mutation { disableTotp(${both(recoveryCodes[0])}) { ${ERRORS} } }`);
    expect(await login()).toEqual([]);
  });

  test('cannot be guessed at length, and an administrator can remove it', async () => {
    const { admin, me, login, nextCode } = await setUp({ RATE_LIMITS: 'on' });
    for (let count = 0; count < 10; count++) expect(await login('guess')).toEqual(WRONG);
    await expect(login(nextCode())).rejects.toThrow('RATE_LIMITED');
    await admin.must(`mutation { removeSecondFactor(id: "${me.id}") { ${ERRORS} } }`);
    expect(await login()).toEqual([]);
  });
});
