import { expect, test } from '@jest/globals';
import { URI } from 'otpauth';
import { attempt, enableTotp, isSignedIn, NEW_PASSWORD, startAppWithMail } from '../../support/account.js';
import { ERRORS, PASSWORD } from '../../support/client.js';
import { importText } from '../../support/transfer.js';

test('each change of the second factor is mailed, and switching it on or off ends the other sessions', async () => {
  const { stranger, admin, smtp } = await startAppWithMail();
  const me = await stranger.signUp();
  const { email } = me.user;
  const both = (code) => `password: "${PASSWORD}", code: "${code}"`;

  const before = await stranger.login(email);
  const codes = await enableTotp(me);
  await smtp.take(email, 'second factor now protects');
  expect([await isSignedIn(me), await isSignedIn(before)]).toEqual([true, false]);

  const during = await stranger.login(email, PASSWORD, { code: codes[0] });
  const { recoveryCodes } = await me.must(
    `mutation { renewRecoveryCodes(${both(codes[1])}) { recoveryCodes ${ERRORS} } }`,
  );
  await smtp.take(email, 'new recovery codes');
  expect(await attempt(me, `disableTotp(${both(recoveryCodes[0])})`)).toEqual([]);
  await smtp.take(email, 'was removed');
  expect([await isSignedIn(me), await isSignedIn(during)]).toEqual([true, false]);

  await enableTotp(me);
  await attempt(admin, `removeSecondFactor(id: "${me.id}")`);
  await smtp.take(email, 'was removed');
  expect([await isSignedIn(me), await isSignedIn(admin)]).toEqual([false, true]);
});

test('each new password is mailed, but not a first one from an import', async () => {
  const t = await startAppWithMail();
  const me = await t.stranger.signUp();
  const { email } = me.user;
  const imported = await t.admin.createUser();

  await attempt(me, `changePassword(currentPassword: "${PASSWORD}", newPassword: "the second one")`);
  await t.reset(await t.resetMail(email));
  await attempt(t.admin, `setUserPassword(id: "${me.id}", password: "the fourth one")`);
  await importText(t, `email,password\n${email},the fifth one\n${imported.email},the first one\n`, {
    onConflict: 'update',
  });

  await t.drained();
  expect(t.smtp.mails.filter(({ subject }) => subject.includes('new password')).map(({ to }) => to)).toEqual(
    Array(4).fill(email),
  );
});

test('a reset drops a set-up that was never finished', async () => {
  const t = await startAppWithMail();
  const me = await t.stranger.signUp();
  const { uri } = await me.must(`mutation { setUpTotp(password: "${PASSWORD}") { uri ${ERRORS} } }`);
  await t.reset(await t.resetMail(me.user.email));

  const owner = await t.stranger.login(me.user.email, NEW_PASSWORD);
  expect(await attempt(owner, `enableTotp(code: "${URI.parse(uri).generate()}")`)).toEqual(['null INVALID']);
});

test('changing the password over and over floods no address', async () => {
  const t = await startAppWithMail({ RATE_LIMITS: 'on' });
  const me = await t.stranger.signUp();
  for (let count = 0; count < 23; count++)
    expect(await attempt(me, `changePassword(currentPassword: "${PASSWORD}", newPassword: "${PASSWORD}")`)).toEqual([]);
  await t.drained();
  expect(t.smtp.mails.filter(({ subject }) => subject.includes('new password'))).toHaveLength(20);
});
