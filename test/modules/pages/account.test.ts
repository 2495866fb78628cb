import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import jsQR from 'jsqr';
import { URI } from 'otpauth';
import sharp from 'sharp';
import { isSignedIn, NEW_PASSWORD } from '../../support/account.js';
import { addAuthenticator, describeInChromium, inspect } from '../../support/browser.js';
import { PASSWORD, uniqueEmail, uniqueName } from '../../support/client.js';
import { picture } from '../../support/images.js';
import { addProvider, newPerson } from '../identity-providers/support.js';
import { noteAt, sharedSite } from './support.js';

describeInChromium("the account's page", () => {
  const t = sharedSite();
  const read = (id: string, fields: string) => t.admin.ask(`{ user(id: "${id}") { ${fields} } }`);

  async function confirm(page, password = PASSWORD) {
    await page.see('Confirm that it’s you');
    await page.enter('Password', password);
    await page.keyboard.press('Enter');
  }

  test('edits the profile and the picture, and follows changes from elsewhere without losing an edit', async () => {
    const { user, page } = await t.openAccount();
    await page.enter('Nickname', '<b>Countess</b>');
    await page.enter('Username', 'no@name');
    await t.admin.updateUser(user.id, { lastName: 'King' });
    await page.see('Ada King');

    await page.pressButton('Save');
    expect(await noteAt(page, 'Username')).toMatch(/letters|@/);
    await page.enter('Username', uniqueName());
    await page.getByLabel('Country').selectOption('Switzerland');
    await page.pressButton('Save');
    await page.see('Your profile is saved');
    expect(await read(user.id, 'nickname lastName country')).toEqual({
      nickname: '<b>Countess</b>',
      lastName: 'King',
      country: 'CH',
    });

    const choose = (buffer: Buffer) =>
      page.locator('[type=file]').setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer });
    await choose(Buffer.from('no picture'));
    await page.getByRole('alert').waitFor();
    await choose(await picture().png().toBuffer());
    expect(await page.locator('img.avatar').evaluate((image) => image.decode().then(() => image.naturalWidth))).toBe(
      40,
    );
    await page.pressButton('Remove picture');
    await page.locator('span.avatar').waitFor();
  });

  test('changes the password with the proof of the login, and then asks before it changes the email', async () => {
    const { user, page } = await t.openAccount();
    await page.pressButton('Change password');
    await page.enter('New password', NEW_PASSWORD);
    await inspect(page, 'change-password');
    await page.keyboard.press('Enter');
    await page.see('Your password is saved');

    const email = uniqueEmail();
    await page.pressButton('Change email');
    await page.enter('New email', email);
    await page.keyboard.press('Enter');
    await confirm(page);
    expect(await noteAt(page, 'Password')).toContain('wrong');
    await inspect(page, 'confirm');
    await page.pressButton('Email me a code');
    await page.enter(`Code sent to ${user.email}`, await t.codeFor(user.email));
    await page.keyboard.press('Enter');
    await page.see('Open the link');

    await t.verify(await t.smtp.take(email, 'new email'));
    await page.getByText(email, { exact: true }).waitFor();
  });

  test('adds a passkey, which then logs in by autofill and by its button, and confirms its own removal', async () => {
    const { user, page } = await t.openAccount();
    const authenticator = await addAuthenticator(page);
    await page.pressButton('Add a passkey');
    await page.getByRole('button', { name: /^Rename/ }).click();
    await page.enter('Name', 'Laptop');
    await page.keyboard.press('Enter');
    await page.see('Laptop');

    await page.pressButton('Log out');
    await page.see('Last used');

    await authenticator.setPresent(false);
    await page.pressButton('Log out');
    await page.see('Welcome back');
    await page.route('**/graphql', async (route) => {
      if (route.request().postData().includes('startPasskeyLogin')) await authenticator.setPresent(true);
      await route.continue();
    });
    await page.evaluate(`PublicKeyCredential.isConditionalMediationAvailable = async () => false`);
    await page.pressButton('Use a passkey');
    await page.see('Last used');

    await page.reload();
    await page.pressButton('Remove: Laptop');
    await page.pressButton('Remove');
    await page.pressButton('Use a passkey');
    await page.see('Removed.');
    expect(await read(user.id, 'passkeys { id }')).toEqual({ passkeys: [] });
  });

  test('sets up an authenticator app from its QR code, and turns it off', async () => {
    const { user, page } = await t.openAccount();
    await page.pressButton('Set up');
    const secret = (await page.locator('.secret').textContent()).replaceAll(' ', '');
    await inspect(page, 'totp');
    const { data, info } = await sharp(await page.locator('.qr').screenshot())
      .ensureAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
    const totp = URI.parse(jsQR(new Uint8ClampedArray(data), info.width, info.height).data);
    expect(totp.secret.base32).toBe(secret);

    await page.enter('The code that the app shows', totp.generate());
    await page.pressButton('Turn on');
    const recoveryCode = await page.locator('.codes li').first().textContent();
    await inspect(page, 'recovery-codes');
    await page.pressButton('Done');

    await page.pressButton('Turn off');
    await page.locator('dialog').getByRole('button', { name: 'Turn off' }).click();
    await page.enter('Authenticator or recovery code', recoveryCode);
    await confirm(page);
    await page.see('Removed.');
    expect(await read(user.id, 'hasSecondFactor')).toEqual({ hasSecondFactor: false });
  });

  test('links and unlinks a provider, and ends another session', async () => {
    const { mock } = await addProvider(t.admin, 'OIDC', { name: 'Initech' });
    await addProvider(t.admin, 'GITHUB', { name: 'GitHub' });
    mock.person = newPerson({ email: 'ada@initech.example' });
    const { user, page } = await t.openAccount({ email: 'ada@example.com', username: 'ada' });
    const userAgent =
      'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 Version/18.0 Mobile/15E148 Safari/604.1';
    const phone = await t.stranger.with({ headers: { 'user-agent': userAgent } }).login(user.email);

    await page.pressButton('Link: Initech');
    await page.see('ada@initech.example');
    await addAuthenticator(page);
    await page.pressButton('Add a passkey');
    await confirm(page);
    await page.see('The passkey is added');
    await inspect(page, 'account');

    await page.pressButton('Log out: Safari · iOS');
    await page.getByText('Safari').waitFor({ state: 'detached' });
    expect(await isSignedIn(phone)).toBe(false);

    await page.pressButton('Remove: Initech');
    await page.pressButton('Remove');
    await confirm(page);
    await page.getByRole('button', { name: 'Link: Initech' }).waitFor();
  });

  test('downloads the data, deletes the account, and tells the other tab', async () => {
    const { user, page } = await t.openAccount();
    const other = await page.context().newPage();
    await other.goto(t.home);
    await other.getByText('Ada Lovelace').waitFor();
    await page.bringToFront();

    const [download] = await Promise.all([page.waitForEvent('download'), page.pressButton('Download')]);
    expect(readFileSync(await download.path(), 'utf8')).toContain(user.email);

    await page.pressButton('Delete account');
    await inspect(page, 'delete-account');
    await page.locator('dialog').getByRole('button', { name: 'Delete account' }).click();
    await page.see('Welcome back');
    await other.getByText('Welcome back').waitFor();
    expect(await t.sql`select from users where id = ${user.id} and deleted_at is not null`).toHaveLength(1);
  });
});
