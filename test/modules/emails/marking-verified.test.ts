import { beforeAll, expect, test } from '@jest/globals';
import { createKey, userWith } from '../../support/access.js';
import { startAppWithMail } from '../../support/account.js';
import { problems, uniqueEmail, uniqueName } from '../../support/client.js';

let t: Awaited<ReturnType<typeof startAppWithMail>>;
beforeAll(async () => {
  t = await startAppWithMail();
});

test('takes `users:write`, also for oneself', async () => {
  const me = await t.stranger.signUp();
  await expect(me.updateUser(me.id, { emailVerified: true })).rejects.toThrow('FORBIDDEN');
  const helpDesk = await userWith(t.admin, ['users:write']);
  for (const emailVerified of [true, false])
    expect((await helpDesk.updateUser(me.id, { emailVerified })).user).toMatchObject({ emailVerified });
});

test('holds for a new address only if it is given again', async () => {
  const { id, emailVerified } = await t.admin.createUser({ emailVerified: true });
  expect(emailVerified).toBe(true);
  expect((await t.admin.updateUser(id, { email: uniqueEmail(), emailVerified })).user.emailVerified).toBe(true);
  expect((await t.admin.updateUser(id, { email: uniqueEmail() })).user.emailVerified).toBe(false);
});

test('needs an address, and is not null', async () => {
  const username = uniqueName();
  expect(problems(await t.admin.tryCreateUser({ username, emailVerified: true }))).toEqual(['emailVerified INVALID']);
  const { id } = await t.admin.createUser({ username, email: null });
  for (const emailVerified of [true, null])
    expect(problems(await t.admin.updateUser(id, { emailVerified }))).toEqual(['emailVerified INVALID']);
});

test('the address can no longer be released, even if the mark is taken back', async () => {
  const me = await t.stranger.signUp();
  const mail = await t.smtp.take(me.user.email, '');
  for (const emailVerified of [true, false]) await t.admin.updateUser(me.id, { emailVerified });
  expect(await t.release(mail)).not.toEqual([]);
  expect(await t.read(me.id)).toMatchObject({ email: me.user.email });
});

test.each(['token', 'key'])("does not end the probation of an address set with one's own %s", async (kind) => {
  const me = await userWith(t.admin, ['users:write', 'access:manage']);
  const caller = kind === 'key' ? await createKey(me, ['users:write', 'access:manage']) : me;
  await caller.updateUser(me.id, { email: uniqueEmail(), emailVerified: true });
  await t.admin.updateUser(me.id, { emailVerified: true });
  expect(await t.app.emailClaims.of(t.app.database.orm, me.id)).toMatchObject({ isOnProbation: true });

  expect(await t.reset(await t.resetMail(me.user.email))).toEqual([]);
  expect(await t.read(me.id)).toMatchObject({ email: me.user.email });
});
