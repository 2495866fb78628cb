import { expect, test } from '@jest/globals';
import { NEW_PASSWORD } from '../../support/account.js';
import { startApp } from '../../support/app.js';
import { describeInChromium, inspect } from '../../support/browser.js';
import { PASSWORD, uniqueEmail } from '../../support/client.js';
import { eventually } from '../../support/eventually.js';
import { tryInvite } from '../../support/invitations.js';
import { noteAt, sharedSite } from './support.js';

describeInChromium('the page of a mailed link', () => {
  const t = sharedSite();

  test('resets a forgotten password, once', async () => {
    const { email } = await t.admin.createUser();
    const page = await t.open('/login');
    await page.enter('Email or username', email);
    await page.getByRole('link', { name: 'Forgot password?' }).click();
    await page.see('Forgot your password?');
    await inspect(page, 'forgot-password');
    await page.pressButton('Send the link');
    await page.see('a link is on its way');

    const link = t.linkIn(await t.smtp.take(email, 'Reset'));
    await page.goto(link);
    await page.enter('New password', 'password');
    await page.pressButton('Save the password');
    expect(await noteAt(page, 'New password')).toContain('common');
    await inspect(page, 'reset-password');
    await page.enter('New password', NEW_PASSWORD);
    await page.pressButton('Save the password');
    await page.see('Your password is changed');
    await inspect(page, 'done');
    await t.stranger.login(email, NEW_PASSWORD);

    await page.goto(link);
    await page.enter('New password', PASSWORD);
    await page.pressButton('Save the password');
    await page.see('no longer works');
    await inspect(page, 'dead-link');
  });

  test('verifies an address on a click, and not on being opened', async () => {
    const me = await t.stranger.signUp();
    const page = await t.open(t.linkIn(await t.smtp.take(me.user.email, 'Confirm'), 'verify-email'));
    await page.see('Confirm your email');
    await inspect(page, 'verify-email');
    expect((await t.read(me.id)).emailVerified).toBe(false);

    await page.pressButton('Confirm');
    await page.see('Your email is confirmed');
    expect((await t.read(me.id)).emailVerified).toBe(true);
  });

  test('releases an address, and undoes a change', async () => {
    const [squatter, victim] = [await t.stranger.signUp(), await t.stranger.signUp()];
    await victim.updateUser(victim.id, { email: uniqueEmail() });

    const page = await t.open(t.linkIn(await t.smtp.take(squatter.user.email, 'Confirm'), 'release-email'));
    await page.see('Not your account?');
    await inspect(page, 'release-email');
    await page.pressButton('Take my address off it');
    await page.see('Your address is free');

    await page.goto(t.linkIn(await t.smtp.take(victim.user.email, 'changed')));
    await page.see('Take your account back');
    await inspect(page, 'undo-email-change');
    await page.pressButton('Undo the change');
    await page.see('yours again');
    expect([(await t.read(squatter.id)).email, (await t.read(victim.id)).email]).toEqual([null, victim.user.email]);
  });

  test('accepts an invitation, for a new person and for one who has to log in', async () => {
    const invite = async (email: string) =>
      tryInvite(t.admin, { email }).then(async () => t.linkIn(await t.smtp.take(email, 'invited')));
    const [fresh, { email: known }] = [uniqueEmail(), await t.admin.createUser({ password: PASSWORD })];

    const page = await t.open(await invite(fresh));
    await page.enter('Password', PASSWORD);
    await inspect(page, 'accept-invitation');
    await page.pressButton('Accept the invitation');
    await page.see('Your account');
    await t.stranger.login(fresh);

    await page.goto(await invite(known));
    await page.pressButton('Log out');
    await page.getByRole('link', { name: 'Log in' }).click();
    await t.logIn(page, known);
    await page.pressButton('Accept the invitation');
    await page.see('Your account');
    expect(await t.sql`select from user_invitations where email = ${known} and accepted_at is not null`).toHaveLength(
      1,
    );
  });

  test('is found at /account/mail in development', async () => {
    const own = await startApp();
    const { user } = await own.stranger.signUp();
    await eventually(async () => expect(await own.sql`select from outgoing_mails`).toHaveLength(0));

    const page = await t.open(`${own.url}/account/mail`);
    await page.see(user.email);
    await inspect(page, 'mail');
    await page.getByRole('link', { name: /verify-email/ }).click();
    await page.pressButton('Confirm');
    await page.see('Your email is confirmed');
  });
});
