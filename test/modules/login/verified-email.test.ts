import { describe, expect, test } from '@jest/globals';
import { isSignedIn, startAppWithMail } from '../../support/account.js';
import { startApp } from '../../support/app.js';
import { PASSWORD, problems, uniqueEmail, uniqueName } from '../../support/client.js';

const NOT_VERIFIED = ['null EMAIL_NOT_VERIFIED'];

describe('with REQUIRE_VERIFIED_EMAIL', () => {
  test('a sign-up makes the account, and a session only comes after the link', async () => {
    const t = await startAppWithMail({ REQUIRE_VERIFIED_EMAIL: 'true' });
    const email = uniqueEmail();

    const signedUp = await t.stranger.trySignUp({ email });
    expect([problems(signedUp), signedUp.tokens]).toEqual([NOT_VERIFIED, null]);
    await t.smtp.take(email, 'Confirm');
    expect(problems(await t.stranger.tryLogin(email, 'not the password'))).toEqual(['null INVALID_CREDENTIALS']);
    expect(problems(await t.stranger.tryLogin(email))).toEqual(NOT_VERIFIED);

    await t.verify(await t.smtp.take(email, 'Confirm'));
    expect((await t.stranger.login(email)).user.emailVerified).toBe(true);
  });

  test('administrators, and users without an email, still log in', async () => {
    const t = await startApp({ REQUIRE_VERIFIED_EMAIL: 'true' });
    const { username } = await t.admin.createUser({ email: null, username: uniqueName(), password: PASSWORD });

    expect(t.admin.user.emailVerified).toBe(false);
    expect(await isSignedIn(await t.stranger.login(username))).toBe(true);
  });
});
