import { expect, test } from '@jest/globals';
import { DAY } from '../../../src/platform/clock.js';
import { attempt, BAD_TOKEN, enableTotp, startAppWithMail } from '../../support/account.js';
import { startApp } from '../../support/app.js';
import { uniqueEmail } from '../../support/client.js';
import { openRelease } from '../../support/releases.js';
import { startSmtp } from '../../support/smtp.js';
import { importText } from '../../support/transfer.js';

const REFUSED = ['token INVALID'];
const OWNERS_ADDRESS = '129.132.7.7';

test.each(['Confirm', 'Reset'])(
  'the owner takes a claimed address back with the %s mail, and neither sees the other',
  async (subject) => {
    const t = await startAppWithMail({
      TRUSTED_PROXIES: '127.0.0.1',
      EMAIL_RELEASE_URL: 'https://app.example.com/r/{token}',
    });
    const owner = t.stranger.with({ headers: { 'x-forwarded-for': OWNERS_ADDRESS } });
    const email = uniqueEmail();
    const squatter = await t.stranger.signUp({ email, nickname: 'Squatter' });
    await enableTotp(squatter);

    await owner.tryLogin(email, 'my usual password');
    await attempt(owner, `requestPasswordReset(email: "${email}")`);
    const mail = await t.smtp.take(email, subject);
    expect(mail.text).toContain(`https://app.example.com/r/${mail.token}`);
    expect(await attempt(owner, `releaseEmail(token: "${mail.token}")`)).toEqual([]);
    expect([await t.release(mail), await t.reset(mail), await t.verify(mail)]).toEqual(Array(3).fill(BAD_TOKEN));
    await owner.tryLogin(email, 'my usual password');

    expect(await (await owner.signUp({ email })).ask('{ personalData }')).not.toMatch(
      new RegExp(`Squatter|${squatter.id}`),
    );
    expect(await squatter.ask('{ personalData }')).not.toContain(OWNERS_ADDRESS);
    expect(await t.read(squatter.id)).toMatchObject({ email: null, username: expect.stringMatching(/^user-/) });
  },
);

test('a reset verifies the address only without a second factor, so that it can still be released', async () => {
  const t = await startAppWithMail();
  const [plain, guarded] = [await t.stranger.signUp(), await t.stranger.signUp({ username: 'guarded' })];
  await enableTotp(guarded);
  for (const { user } of [plain, guarded]) await t.reset(await t.resetMail(user.email));

  expect(await t.read(plain.id)).toMatchObject({ emailVerified: true });
  expect(await t.read(guarded.id)).toMatchObject({ emailVerified: false, hasSecondFactor: true });
  expect(await t.release(await t.resetMail(plain.user.email))).toEqual(REFUSED);
  expect(await t.release(await t.resetMail(guarded.user.email))).toEqual([]);
  expect(await t.read(guarded.id)).toMatchObject({ email: null, username: 'guarded' });
});

test.each([
  ['during the probation', 0, false],
  ['long after it', 20 * DAY, false],
  ['unless someone has taken it', 20 * DAY, true],
])('the account gets its former address back %s', async (_, later, isTaken) => {
  const t = await startAppWithMail({ ACCESS_TOKEN_LIFETIME: '30d' });
  const [me, typo] = [await t.stranger.signUp(), uniqueEmail()];
  await t.verify(await t.smtp.take(me.user.email, 'Confirm'));
  await me.updateUser(me.id, { email: typo });
  t.advanceClock(later);
  await t.app.housekeeping.run();
  if (isTaken) await t.stranger.signUp({ email: me.user.email });

  expect(await t.release(await t.resetMail(typo))).toEqual([]);
  expect(await t.read(me.id)).toMatchObject({ email: isTaken ? null : me.user.email, emailVerified: !isTaken });
  await t.stranger.signUp({ email: typo });
});

test('a stranger cannot keep an address reserved by moving on from it', async () => {
  const t = await startAppWithMail();
  const squatter = await t.stranger.signUp();
  const [{ email }, own] = [squatter.user, uniqueEmail()];
  await squatter.updateUser(squatter.id, { email: own });
  const notice = await t.smtp.take(email, 'was changed');

  expect(await t.release(await t.resetMail(email))).toEqual([]);
  expect(await t.undo(notice)).toEqual(BAD_TOKEN);
  await t.stranger.signUp({ email });
  expect(await t.read(squatter.id)).toMatchObject({ email: own });
});

test("an address stays that was imported, set by an administrator or once verified, or is the last administrator's", async () => {
  const t = await startAppWithMail();
  const [imported, assigned, own] = [uniqueEmail(), uniqueEmail(), uniqueEmail()];
  await importText(t, `email\n${imported}\n`);
  await t.admin.updateUser((await t.stranger.signUp()).id, { email: assigned });
  const { user } = await t.stranger.signUp();
  await t.verify(await t.smtp.take(user.email, 'Confirm'));
  await importText(t, `email,emailVerified\n${user.email},no\n`, { onConflict: 'update' });

  for (const email of [imported, assigned, user.email, (await t.admin.createUser()).email]) {
    const mail = await t.resetMail(email);
    expect([mail.text.includes('release-email'), await t.release(mail)]).toEqual([false, REFUSED]);
  }
  await t.admin.updateUser(t.admin.id, { email: own });
  expect(await t.release(await t.smtp.take(own, 'Confirm'))).toEqual(['null LAST_ADMINISTRATOR']);
});

test('an address that was claimed under release 0.1.0 can be released', async () => {
  const smtp = await startSmtp();
  const { stranger, sql } = await startApp({ DATABASE_URL: await openRelease('0.1.0'), SMTP_URL: smtp.SMTP_URL });
  const release = async (email: string) => {
    await attempt(stranger, `requestPasswordReset(email: "${email}")`);
    return attempt(stranger, `releaseEmail(token: "${(await smtp.take(email, 'Reset')).token}")`);
  };
  expect([await release('zoe@example.com'), await release('moved@example.com')]).toEqual([[], REFUSED]);
  expect(await sql`select from users where email is null`).toHaveLength(1);
});
