import { beforeAll, expect, test } from '@jest/globals';
import { MINUTE } from '../../../src/platform/clock.js';
import { hashToken } from '../../../src/platform/secrets.js';
import {
  attempt,
  completeLogin,
  enableTotp,
  isSignedIn,
  proofOf,
  reauthenticate,
  startAppWithMail,
} from '../../support/account.js';
import { TEST_SETTINGS } from '../../support/app.js';
import { PASSWORD, problems, SESSION, uniqueEmail } from '../../support/client.js';
import { spawnServer } from '../../support/process.js';

const WRONG = ['null INVALID_CREDENTIALS'];
const from = (client, address: string) => client.with({ headers: { 'x-forwarded-for': address } });
const request = (client, email: string) => attempt(client, `requestLoginCode(email: "${email}")`);
const tryCode = (client, email: string, code: string) =>
  client.ask(`mutation { loginWithCode(email: "${email}", code: "${code}") { ${SESSION} } }`);
const another = (code: string) => String((Number(code) + 1) % 1e6).padStart(6, '0');

async function start(settings = {}) {
  const app = await startAppWithMail({ TRUSTED_PROXIES: '127.0.0.1', ...settings });
  const mailedCode = async (email: string) => /^\d{6,}$/m.exec((await app.smtp.take(email, 'login code')).text)[0];
  const codeFor = (email: string, client = app.stranger) => request(client, email).then(() => mailedCode(email));
  const logIn = async (email: string, client = app.stranger) => tryCode(client, email, await codeFor(email, client));
  async function expectNoMail(email: string) {
    expect(await request(app.stranger, email)).toEqual([]);
    await app.drained();
    expect(app.smtp.mails.filter(({ to, subject }) => to === email && subject.includes('code'))).toEqual([]);
  }
  return { ...app, mailedCode, codeFor, logIn, expectNoMail };
}

let t: Awaited<ReturnType<typeof start>>;
beforeAll(async () => {
  t = await start();
});

test('six digits log in once, verify the address, and are neither stored nor logged', async () => {
  const { id, email } = await t.admin.createUser({ password: PASSWORD });
  const code = await t.codeFor(email);
  expect(code).toMatch(/^\d{6}$/);
  const [stored] = await t.sql`select * from email_codes order by id desc limit 1`;
  expect(Object.values(stored)).toEqual(expect.not.arrayContaining([code, hashToken(code), email]));
  expect(t.logs.join()).not.toMatch(new RegExp(`\\b${code}\\b`));

  const both = await Promise.all(
    [1, 2].map(() => tryCode(t.stranger, email.toUpperCase(), ` ${code.slice(0, 3)} ${code.slice(3)}`)),
  );

  expect(both.flatMap(problems)).toEqual(WRONG);
  expect(both.find(({ user }) => user).user).toMatchObject({ id, emailVerified: true });
  await t.stranger.login(email);
});

test('a code opens only its own address, and has five tries', async () => {
  const { email } = await t.admin.createUser();
  const code = await t.codeFor(email);
  expect(problems(await tryCode(t.stranger, t.admin.user.email, code))).toEqual(WRONG);

  await Promise.all([1, 2, 3, 4, 5].map(() => tryCode(t.stranger, email, another(code))));
  expect(problems(await tryCode(t.stranger, email, code))).toEqual(WRONG);
});

test('a code lasts ten minutes', async () => {
  const own = await start();
  const code = await own.codeFor(own.admin.user.email);
  own.advanceClock(10 * MINUTE);
  expect(problems(await tryCode(own.stranger, own.admin.user.email, code))).toEqual(WRONG);
});

test('strangers who ask for codes and guess at them cannot lock the owner out, nor flood them', async () => {
  const own = await start({ RATE_LIMITS: 'on' });
  const { email } = await own.admin.createUser();
  const owner = from(own.stranger, '129.132.0.1');
  const code = await own.codeFor(email, owner);

  for (const address of ['193.51.0.1', '193.51.0.2', '193.51.0.3']) {
    const stranger = from(own.stranger, address);
    for (let count = 0; count < 5; count++) await request(stranger, email);
    await expect(request(stranger, email)).rejects.toThrow('RATE_LIMITED');
    await own.drained();
    for (let count = 0; count < 5; count++) await tryCode(stranger, email, another(code));
  }
  expect(own.smtp.mails.splice(0).filter(({ to }) => to === email)).toHaveLength(10);
  expect(problems(await tryCode(owner, email, code))).toEqual([]);

  const long = await own.codeFor(email, owner);
  expect(long).toHaveLength(16);
  for (let count = 0; count < 11; count++) await tryCode(owner, email, code);
  expect(problems(await tryCode(owner, email, long))).toEqual([]);
});

test('a new address signs up, within the country gate', async () => {
  const email = uniqueEmail();
  const code = await t.codeFor(email);

  expect(problems(await tryCode(from(t.stranger, '193.51.0.1'), email, code))).toEqual(['null COUNTRY_NOT_ALLOWED']);
  const me = t.stranger.signedIn(await tryCode(t.stranger, email, code));
  expect(await me.ask('{ me { email emailVerified hasPassword } }')).toEqual({
    email,
    emailVerified: true,
    hasPassword: false,
  });
});

test('with sign-up closed, a new address gets the same answer and no mail', async () => {
  await (await start({ SIGNUP: 'closed' })).expectNoMail(uniqueEmail());
});

test('an inactive user gets no code, and an earlier one stops working', async () => {
  const { id, email } = await t.admin.createUser();
  const code = await t.codeFor(email);
  await t.admin.updateUser(id, { status: 'INACTIVE' });

  expect(problems(await tryCode(t.stranger, email, code))).toEqual(WRONG);
  await t.expectNoMail(email);
});

test("a thief's address opens nothing, and the owner's brings the account back", async () => {
  const me = t.stranger.signedIn(await t.logIn(uniqueEmail()));
  const thief = uniqueEmail();
  const early = await t.codeFor(thief);
  await me.updateUser(me.id, { email: thief });

  expect(problems(await tryCode(t.stranger, thief, early))).toEqual(WRONG);
  expect(problems(await reauthenticate(me, { emailCode: early }))).toEqual(WRONG);
  await t.expectNoMail(thief);
  expect((await t.logIn(me.user.email)).user).toMatchObject({ id: me.id, email: me.user.email });
});

test('nobody is let into an account that its former address can still take back', async () => {
  const [squatter, email] = [await t.stranger.signUp(), uniqueEmail()];
  await squatter.updateUser(squatter.id, { email });
  await t.stranger.login(email);
  await t.expectNoMail(email);
});

test("the address's owner does not inherit a squatter's password, once the second factor has passed", async () => {
  const squatter = await t.stranger.signUp();
  const { email } = squatter.user;
  const [recoveryCode] = await enableTotp(squatter);

  const first = await t.logIn(email);
  expect([problems(first), await isSignedIn(squatter)]).toEqual([['code SECOND_FACTOR_REQUIRED'], true]);
  t.stranger.signedIn(await completeLogin(t.stranger, first, recoveryCode));

  expect(await isSignedIn(squatter)).toBe(false);
  expect(problems(await t.stranger.tryLogin(email))).toEqual(WRONG);
});

test('a user who proves the address from their own session keeps everything', async () => {
  const me = await t.stranger.signUp();
  const proof = await proofOf(me, { emailCode: await t.codeFor(me.user.email) });

  expect((await t.stranger.login(me.user.email)).user.emailVerified).toBe(true);
  expect(await attempt(me, `removePassword(proof: "${proof}")`)).toEqual([]);
});

test('a user without a password sets one, and TOTP, with proofs', async () => {
  const me = t.stranger.signedIn(await t.logIn(uniqueEmail()));
  expect(await attempt(me, `setPassword(newPassword: "${PASSWORD}", proof: "${me.proof}")`)).toEqual([]);
  expect(
    await attempt(me, `setUpTotp(proof: "${await proofOf(me, { emailCode: await t.codeFor(me.user.email) })}")`),
  ).toEqual([]);
  await t.stranger.login(me.user.email);
});

test('LOGIN_METHODS switches each method off, and the query says so', async () => {
  const own = await start({ LOGIN_METHODS: 'password' });
  expect(await own.stranger.ask('{ loginMethods }')).not.toContain('EMAIL_CODE');
  await expect(request(own.stranger, uniqueEmail())).rejects.toThrow('FORBIDDEN');
  await expect(tryCode(own.stranger, uniqueEmail(), '1')).rejects.toThrow('FORBIDDEN');

  const { stranger } = await spawnServer({
    env: { ...TEST_SETTINGS, DATABASE_URL: own.DATABASE_URL, LOGIN_METHODS: 'email-code' },
  });
  expect(await stranger.ask('{ loginMethods }')).toEqual(['EMAIL_CODE']);
  for (const refused of [
    stranger.loginAsAdministrator,
    stranger.signUp,
    () => attempt(stranger, 'requestPasswordReset(email: "a@example.com")'),
  ])
    await expect(refused.call(stranger)).rejects.toThrow('FORBIDDEN');
});
