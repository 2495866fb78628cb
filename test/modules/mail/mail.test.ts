import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { simpleParser } from 'mailparser';
import { HOUR } from '../../../src/platform/clock.js';
import { startApp } from '../../support/app.js';
import { codeOf, ERRORS, problems, uniqueEmail } from '../../support/client.js';
import { createDatabase, everythingStored } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { optionsFor, spawnServer } from '../../support/process.js';
import { startSmtp } from '../../support/smtp.js';

const NEW_PASSWORD = 'a password after the reset';
const BAD_TOKEN = ['token INVALID_TOKEN'];
const askReset = (client, email: string) =>
  client.request(`mutation { requestPasswordReset(email: "${email}") { ${ERRORS} } }`);
const reset = async (client, token: string, password = NEW_PASSWORD) =>
  problems(await client.ask(`mutation { resetPassword(token: "${token}", newPassword: "${password}") { ${ERRORS} } }`));
const verify = async (client, token: string) =>
  problems(await client.ask(`mutation { verifyEmail(token: "${token}") { ${ERRORS} } }`));

async function setUp() {
  const smtp = await startSmtp();
  const t = await startApp({ SMTP_URL: smtp.SMTP_URL, PASSWORD_RESET_URL: 'https://app.example.com/reset?lang=en' });
  const me = await t.stranger.signUp();
  const mailedReset = async () => {
    await askReset(t.stranger, me.user.email.toUpperCase());
    return smtp.take(me.user.email, 'Reset');
  };
  const drained = () => eventually(async () => expect(await t.sql`select from outgoing_mails`).toHaveLength(0));
  return { ...t, smtp, me, mailedReset, drained };
}

test('a reset link works once, and ends every login', async () => {
  const { stranger, me, mailedReset, sql, logs } = await setUp();
  const { token, text } = await mailedReset();
  expect(text).toContain(`https://app.example.com/reset?lang=en&token=${token}`);
  expect((await everythingStored(sql)) + logs.join()).not.toContain(token);

  expect(await verify(stranger, token)).toEqual(BAD_TOKEN);
  expect(await reset(stranger, token, 'short')).toEqual(['newPassword WEAK_PASSWORD']);
  expect((await Promise.all([reset(stranger, token), reset(stranger, token)])).flat()).toEqual(BAD_TOKEN);
  expect(codeOf(await me.request('{ me { id } }'))).toBe('UNAUTHENTICATED');
  await stranger.login(me.user.email, NEW_PASSWORD);
});

test('a reset link expires after an hour', async () => {
  const { stranger, mailedReset, advanceClock } = await setUp();
  const { token } = await mailedReset();
  advanceClock(HOUR);
  expect(await reset(stranger, token)).toEqual(BAD_TOKEN);
});

test('a request tells nothing about who has an account, and fills no inbox', async () => {
  const { stranger, me, smtp, drained } = await setUp();
  const unknown = await askReset(stranger, uniqueEmail());
  for (let count = 0; count < 7; count++) {
    expect(await askReset(stranger, me.user.email)).toEqual(unknown);
    await drained();
  }
  expect(smtp.mails.filter(({ subject }) => subject.includes('Reset')).map(({ to }) => to)).toEqual(
    Array(5).fill(me.user.email),
  );
});

test('a burst of requests leaves five links open', async () => {
  const { me, smtp, drained, sql } = await setUp();
  await sql`insert into outgoing_mails (id, kind, recipient, language, next_attempt_at, created_at)
    select gen_random_uuid(), 'PASSWORD_RESET', ${me.user.email}, 'en', now(), now() from generate_series(1, 20)`;
  await drained();
  expect(smtp.mails.filter(({ subject }) => subject.includes('Reset'))).toHaveLength(5);
});

test('a new email is unverified, voids the tokens, and is announced to the old one', async () => {
  const { stranger, me, smtp, mailedReset } = await setUp();
  const { token: first } = await smtp.take(me.user.email, 'Confirm');
  expect(await Promise.all([verify(stranger, first), verify(stranger, first)])).toEqual([[], []]);
  expect(await verify(stranger, first)).toEqual([]);
  expect(await me.ask('{ me { emailVerified version } }')).toEqual({ emailVerified: true, version: 2 });

  const [outstanding, email] = [await mailedReset(), uniqueEmail()];
  expect((await me.updateUser(me.id, { email })).user.emailVerified).toBe(false);
  expect([await reset(stranger, outstanding.token), await verify(stranger, first)]).toEqual([BAD_TOKEN, BAD_TOKEN]);
  await smtp.take(me.user.email, 'was changed');
  await smtp.take(email, 'Confirm');
  await me.must(`mutation { requestEmailVerification { ${ERRORS} } }`);
  expect(await verify(stranger, (await smtp.take(email, 'Confirm')).token)).toEqual([]);
});

test('mail outlasts an SMTP outage and a restart', async () => {
  const { stranger, me, smtp, logs, stop, DATABASE_URL, drained } = await setUp();
  await drained();
  smtp.isBusy = true;
  await askReset(stranger, me.user.email);
  await eventually(() => expect(logs.join()).toContain('Could not send a mail'));
  await stop();

  smtp.isBusy = false;
  const next = await startApp({ DATABASE_URL, SMTP_URL: smtp.SMTP_URL });
  expect(await reset(next.stranger, (await smtp.take(me.user.email, 'Reset')).token)).toEqual([]);
});

test('in development mail lands in DATA_DIR', async () => {
  const { stranger, app } = await startApp();
  const { user } = await stranger.signUp();
  const folder = join(app.settings.DATA_DIR, 'mail');
  await eventually(async () => {
    const [file] = readdirSync(folder);
    expect(file).toMatch(/\.eml$/);
    expect(await simpleParser(readFileSync(join(folder, file)))).toMatchObject({
      to: { text: user.email },
      text: expect.stringContaining('token='),
    });
  });
});

test('in development the terminal shows a link that works, and the log does not', async () => {
  const options = optionsFor(await createDatabase(), { LOG_FILE: 'rollcall.log' });
  const server = await spawnServer(options);
  const { user } = await server.stranger.signUp();

  const [, token] = await server.printed(new RegExp(`Mail to ${user.email}: Confirm.*\\n +http\\S+token=(\\S+)\\n`));
  expect(await verify(server.stranger, token)).toEqual([]);
  await server.stop();
  const log = readFileSync(join(options.cwd, 'rollcall.log'), 'utf8');
  expect([log.includes('Wrote a mail'), log.includes(token)]).toEqual([true, false]);
});

test('production without mail settings warns, and says so when asked', async () => {
  const { stranger, logs } = await startApp({ NODE_ENV: 'production', BCRYPT_COST: '10', SIGNUP_COUNTRIES: '*' });
  expect(logs.join()).toContain('SMTP_URL is not set');
  const me = await stranger.signUp();
  expect((await askReset(stranger, me.user.email)).errors[0].message).toContain('Mail is not set up');
  await expect(me.ask(`mutation { requestEmailVerification { ${ERRORS} } }`)).rejects.toThrow('Mail is not set up');
});
