import { beforeAll, expect, test } from '@jest/globals';
import { createKey, userWith } from '../../support/access.js';
import {
  attempt,
  BAD_TOKEN,
  completeLogin,
  enableTotp,
  isSignedIn,
  NEW_PASSWORD,
  startAppWithMail,
} from '../../support/account.js';
import { PASSWORD, uniqueEmail } from '../../support/client.js';

let t;
beforeAll(async () => {
  t = await startAppWithMail();
});

const wasHandedOver = async ({ id }) =>
  (await t.sql`select from audit_events where action = 'EARLIER_CREDENTIALS_REMOVED' and subject_id = ${id}`).length >
  0;

test("a reset by the address's owner removes the sessions, keys and requests of whoever signed up", async () => {
  const squatter = await userWith(t.admin, ['access:manage']);
  const [key, elsewhere] = [await createKey(squatter, ['access:manage']), uniqueEmail()];
  await attempt(squatter, `requestEmailChange(email: "${elsewhere}", proof: "${squatter.proof}")`);
  const link = await t.smtp.take(elsewhere, 'new email');

  expect(await t.reset(await t.resetMail(squatter.user.email))).toEqual([]);

  expect(await wasHandedOver(squatter)).toBe(true);
  expect([await isSignedIn(squatter), await isSignedIn(key), await t.verify(link)]).toEqual([false, false, BAD_TOKEN]);
  expect((await t.stranger.login(squatter.user.email, NEW_PASSWORD)).user.emailVerified).toBe(true);
});

test('with a second factor, that waits until the factor has passed', async () => {
  const me = await t.stranger.signUp();
  const [code] = await enableTotp(me);

  await t.reset(await t.resetMail(me.user.email));
  const first = await t.stranger.tryLogin(me.user.email, NEW_PASSWORD);
  expect([await wasHandedOver(me), (await t.read(me.id)).emailVerified]).toEqual([false, false]);

  expect((await completeLogin(t.stranger, first, code)).user.emailVerified).toBe(true);
  expect(await wasHandedOver(me)).toBe(true);
});

test('an account from an administrator, and one that has verified its address, keep what they have', async () => {
  const [made, verified] = [await t.admin.createUser({ password: PASSWORD }), await t.stranger.signUp()];
  await t.verify(await t.smtp.take(verified.user.email, 'Confirm'));

  for (const user of [made, verified.user]) {
    expect(await t.reset(await t.resetMail(user.email))).toEqual([]);
    expect(await wasHandedOver(user)).toBe(false);
  }
});
