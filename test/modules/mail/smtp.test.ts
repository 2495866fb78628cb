import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { MODULES } from '../../../src/app.js';
import { tlsPolicyOf } from '../../../src/modules/mail/transport/smtp-tls.js';
import { startAppWithMail } from '../../support/account.js';
import { startApp, TEST_SETTINGS } from '../../support/app.js';
import { connect, createDatabase, temporaryFolder } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { configFaults } from '../../support/health.js';
import { makeCertificate } from '../../support/postgres.js';
import { optionsFor, runRollcall, spawnServer } from '../../support/process.js';
import { describeWith, findProgram } from '../../support/programs.js';
import { openRelease } from '../../support/releases.js';
import { startSmtp } from '../../support/smtp.js';

const PRODUCTION = {
  ...{ NODE_ENV: 'production', BCRYPT_COST: '10', SIGNUP_COUNTRIES: '*', MAIL_FROM: 'App <app@example.com>' },
  ...{ PASSWORD_RESET_URL: 'https://app.example.com/reset', EMAIL_VERIFICATION_URL: 'https://app.example.com/verify' },
};

test.each([
  '530 5.7.0 Authentication required',
  '554 5.7.1 <ida@example.com>: Relay access denied',
  '550 relay not permitted',
  '553 5.1.8 Sender address rejected: Domain not found',
])('mail waits for the operator to mend %s, and config check names it', async (refusal) => {
  const t = await startAppWithMail();
  t.smtp.refusal = refusal;
  await t.stranger.signUp({ email: 'ida@example.com' });
  await eventually(() => expect(t.logs.join()).toContain(`answered ${refusal.slice(0, 3)}`));
  expect(t.logs.join()).not.toContain('ida@');
  expect(await configFaults({ DATABASE_URL: t.DATABASE_URL, SMTP_URL: t.smtp.SMTP_URL })).toEqual({
    smtp: expect.stringContaining('SMTP_URL'),
  });

  t.smtp.refusal = undefined;
  await t.smtp.take('ida@example.com', 'Confirm');
});

test.each(['550 5.1.1 No such user', '552 5.2.2 Mailbox full', '550 unknown user relay@example.com'])(
  'mail is dropped on %s',
  async (refusal) => {
    const t = await startAppWithMail();
    t.smtp.refusal = refusal;
    await t.stranger.signUp();
    await t.drained();
    expect(t.logs.join()).toContain('"willRetry":false');
  },
);

test('config check sends no mail', async () => {
  const smtp = await startSmtp();
  expect(await configFaults({ DATABASE_URL: await createDatabase(), SMTP_URL: smtp.SMTP_URL })).toEqual({});
  expect(smtp.mails).toEqual([]);
});

describe('STARTTLS', () => {
  test.each([
    ['smtp://u:p@mail.example.com', {}, 'required'],
    ['smtp://127.0.0.1.example.com', {}, 'required'],
    ['smtp://u:p@mail.example.com', { SMTP_REQUIRE_TLS: 'false' }, 'optional'],
    ['smtp://u:p@mail.example.com', { NODE_ENV: '' }, 'optional'],
    ['smtp://localhost:25', {}, 'optional'],
    ['smtp://[::1]', {}, 'optional'],
  ])('for %s with %j is %s in a new installation', (SMTP_URL, more, policy) => {
    expect(tlsPolicyOf(MODULES.readSettings({ ...TEST_SETTINGS, ...PRODUCTION, SMTP_URL, ...more }), false)).toBe(
      policy,
    );
  });

  test('is only warned of in an installation that was upgraded, after a reset too', async () => {
    const start = async (DATABASE_URL: string) => {
      await connect(DATABASE_URL)`delete from outgoing_mails`;
      const { app, logs } = await startApp({ ...PRODUCTION, DATABASE_URL, SMTP_URL: 'smtp://u:p@mail.invalid' });
      return [app.mailer.tlsPolicy, logs.join().includes('SMTP_REQUIRE_TLS')];
    };
    const upgraded = await openRelease('0.1.0');
    await runRollcall(['db', 'reset', '-y'], optionsFor(upgraded));
    expect([await start(await createDatabase()), await start(upgraded)]).toEqual([
      ['required', false],
      ['tolerated', true],
    ]);
  });

  describeWith(findProgram('openssl'), 'openssl')('where it is required', () => {
    test.each([true, false])('credentials go only over TLS (offered: %s)', async (isOffered) => {
      const logins: boolean[] = [];
      const { cert, key } = makeCertificate(temporaryFolder());
      const smtp = await startSmtp({
        ...{
          cert: readFileSync(cert),
          key: readFileSync(key),
          allowInsecureAuth: true,
          disabledCommands: isOffered ? [] : ['STARTTLS'],
        },
        onAuth: (_auth, { secure }, done) => logins.push(secure) && done(null, { user: 'app' }),
      });
      const SMTP_URL = smtp.SMTP_URL.replace('//', '//app:hunter2@');
      const options = optionsFor(await createDatabase(), {
        ...PRODUCTION,
        SMTP_URL,
        SMTP_REQUIRE_TLS: 'true',
        NODE_EXTRA_CA_CERTS: cert,
        NODE_ENV: '',
      });
      const server = await spawnServer(options);
      const { user } = await server.stranger.signUp();

      await (isOffered
        ? smtp.take(user.email, 'Confirm')
        : server.printed(/Could not send a mail.*SMTP_REQUIRE_TLS=false/));
      expect(await configFaults(options.env)).toEqual(isOffered ? {} : { smtp: expect.stringContaining('STARTTLS') });
      expect(logins).toEqual(isOffered ? [true, true] : []);
    });
  });
});
