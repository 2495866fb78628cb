import { beforeAll, expect, test } from '@jest/globals';
import { createRollcall } from '../../client/src/index.js';
import { enableTotp, startAppWithMail } from '../support/account.js';
import { PASSWORD, problems, uniqueEmail } from '../support/client.js';
import { tryInvite } from '../support/invitations.js';

let t: Awaited<ReturnType<typeof startAppWithMail>>;
beforeAll(async () => {
  t = await startAppWithMail();
});

const emailOf = async (rollcall) => (await rollcall.request('{ me { email } }')).me?.email;

test('signing up starts a session, and hands out a proof but no token', async () => {
  const [rollcall, email] = [createRollcall({ url: t.url }), uniqueEmail()];
  const result = await rollcall.signUp({ email, password: PASSWORD });
  expect(result).toEqual({ user: rollcall.user, ticket: null, proof: expect.any(String), userErrors: [] });
  expect(await emailOf(rollcall)).toBe(email);

  expect(problems(await rollcall.reauthenticate({ password: 'wrong' }))).toHaveLength(1);
  expect((await rollcall.reauthenticate({ password: PASSWORD })).proof).toEqual(expect.any(String));
});

test('a password with a second factor takes two calls', async () => {
  const owner = await t.stranger.signUp();
  const [code] = await enableTotp(owner);
  const rollcall = createRollcall({ url: t.url });
  const { ticket, userErrors } = await rollcall.login({ identifier: owner.user.email, password: PASSWORD });
  expect([userErrors[0].code, await rollcall.getUser()]).toEqual(['SECOND_FACTOR_REQUIRED', null]);
  await rollcall.completeLogin({ ticket, code });
  expect(await emailOf(rollcall)).toBe(owner.user.email);
});

test('a mailed code logs in', async () => {
  const [rollcall, { email }] = [createRollcall({ url: t.url }), await t.admin.createUser()];
  expect(await rollcall.requestLoginCode({ email })).toEqual({ userErrors: [] });
  const [code] = /^\d{6}$/m.exec((await t.smtp.take(email, 'login code')).text);
  await rollcall.loginWithCode({ email, code });
  expect(await emailOf(rollcall)).toBe(email);
});

test('an invitation logs in', async () => {
  const rollcall = createRollcall({ url: t.url });
  const { email } = (await tryInvite(t.admin, {})).invitation;
  await rollcall.acceptInvitation({ token: (await t.smtp.take(email, '')).token, password: PASSWORD });
  expect(await emailOf(rollcall)).toBe(email);
});
