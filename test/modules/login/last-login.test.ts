import { expect, test } from '@jest/globals';
import { sharedApp } from '../../support/app.js';
import { enableTotp, proofOf } from '../../support/account.js';
import { PASSWORD } from '../../support/client.js';

const t = sharedApp();
const lastLoginOf = async (id: string) => (await t.admin.ask(`{ user(id: "${id}") { lastLoginAt } }`)).lastLoginAt;
const backdate = (id: string) =>
  t.sql`update last_logins set logged_in_at = '2020-01-01T00:00:00Z' where user_id = ${id}`;

test("a login sets it, and leaves the user's row alone", async () => {
  const { id, email } = await t.admin.createUser({ password: PASSWORD });
  const row = () => t.sql`select ctid, version from users where id = ${id}`;
  const stored = await row();
  expect(await lastLoginOf(id)).toBeNull();

  await t.stranger.login(email);
  await backdate(id);
  const before = t.app.clock();
  const me = await t.stranger.login(email);
  const lastLoginAt = await lastLoginOf(id);
  expect(Date.parse(lastLoginAt)).toBeGreaterThanOrEqual(before);
  expect(JSON.parse(await me.ask('{ personalData }'))).toMatchObject({ lastLoginAt });
  expect(await row()).toEqual(stored);
});

test('a sign-up counts, but not a refresh, a proof, a wrong password or half a login', async () => {
  const me = await t.stranger.signUp();
  expect(await backdate(me.id)).toMatchObject({ count: 1 });
  await me.tryRefresh();
  await proofOf(me);
  await t.stranger.tryLogin(me.user.email, 'not the password');
  await enableTotp(me);
  expect(await t.stranger.tryLogin(me.user.email)).toMatchObject({ ticket: expect.any(String) });
  expect(await lastLoginOf(me.id)).toBe('2020-01-01T00:00:00.000Z');
});
