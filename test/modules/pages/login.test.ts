import { expect, test } from '@jest/globals';
import { enableTotp } from '../../support/account.js';
import { describeInChromium, inspect } from '../../support/browser.js';
import { PASSWORD } from '../../support/client.js';
import { addProvider, newPerson } from '../identity-providers/support.js';
import { noteAt, sharedSite, startSite } from './support.js';

describeInChromium('the login page', () => {
  const t = sharedSite();
  const APP = 'http://localhost:5173/basket?item=1';

  test('shows a mistake at its field, keeps what was typed, and returns to the app', async () => {
    const { email } = await t.admin.createUser({ password: PASSWORD });
    const page = await t.open(`/login?returnTo=${encodeURIComponent(APP)}`);
    await page.route(APP, (route) => route.fulfill({ body: `Referrer: ${route.request().headers().referer}` }));
    await page.see('Welcome back');

    for (const key of ['Tab', 'Tab']) await page.keyboard.press(key);
    await page.keyboard.type(email);
    await page.keyboard.press('Tab');
    await page.keyboard.type('not the password\n');
    expect(await noteAt(page, 'Password')).toContain('wrong');
    expect(await page.getByLabel('Email or username').inputValue()).toBe(email);
    await inspect(page, 'login-wrong');

    await t.logIn(page, email);
    await page.see('Referrer: undefined');
    await page.goto(`${t.home}/login?returnTo=${encodeURIComponent(APP)}`);
    await page.waitForURL(APP);
  });

  test('needs under 100 KB of gzipped script', async () => {
    const page = await t.open('/login');
    await page.see('Welcome back');
    await page.waitForLoadState('networkidle');
    const sizes = await page.evaluate(
      `performance.getEntriesByType('resource').filter(({ name }) => name.endsWith('.js')).map((entry) => entry.encodedBodySize)`,
    );
    const total = sizes.reduce((sum, size) => sum + size);
    expect([total > 10_000, total < 100_000]).toEqual([true, true]);
  });

  test('does not follow a returnTo of another site', async () => {
    const { email } = await t.admin.createUser({ password: PASSWORD });
    const page = await t.open('/login?returnTo=//evil.example.com/</script>');
    await page.see('not part of Acme');
    await t.logIn(page, email);
    await page.waitForURL(t.home);
  });

  test('takes a mailed code, and then the second factor', async () => {
    const { email } = await t.admin.createUser({ password: PASSWORD });
    const [recoveryCode] = await enableTotp(await t.stranger.login(email));
    const page = await t.open('/login');
    await page.enter('Email or username', email);
    await page.pressButton('Use an emailed code instead');
    await page.pressButton('Email me a code');

    await page.see('Check your email');
    await inspect(page, 'code');
    await page.enter('Code', await t.codeFor(email));
    await page.keyboard.press('Enter');

    await page.see('Two-step verification');
    await page.enter('Code', '000000');
    await page.keyboard.press('Enter');
    expect(await noteAt(page, 'Code')).toContain('wrong');
    await inspect(page, 'second-factor');
    await page.pressButton('Use a recovery code');
    await page.enter('Code', recoveryCode);
    await page.keyboard.press('Enter');
    await page.see('Your account');
  });

  test('speaks the language of the browser, and switches without losing what was typed', async () => {
    const page = await t.open('/login', { locale: 'de-CH' });
    await page.enter('E-Mail oder Benutzername', 'nobody');
    await page.getByLabel('Sprache').selectOption('zh');
    await page.pressButton('登录');

    expect(await noteAt(page, '密码')).toContain('错误');
    expect([await page.getByLabel('邮箱或用户名').inputValue(), await page.getAttribute('html', 'lang')]).toEqual([
      'nobody',
      'zh',
    ]);
  });

  test('says so when the server cannot be reached', async () => {
    const page = await t.open('/login');
    await page.see('Welcome back');
    await page.context().setOffline(true);
    await t.logIn(page, 'ada');
    await page.see('The server cannot be reached');
    expect(await page.getByLabel('Password', { exact: true }).inputValue()).toBe(PASSWORD);
  });

  test('signs up with the challenge, also through a provider, and asks for the email to be confirmed', async () => {
    const own = await startSite(
      { SIGNUP: 'challenge', SIGNUP_CHALLENGE_EFFORT: '20', REQUIRE_VERIFIED_EMAIL: 'true', APP_COLOR: '0f766e' },
      t.browser,
    );
    const { mock } = await addProvider(own.admin, 'OIDC', { name: 'Initech' });
    await addProvider(own.admin, 'GOOGLE', { name: 'Google' });
    const page = await own.open('/login');
    await page.see('Continue with Google');
    await inspect(page, 'login');
    await page.getByRole('link', { name: 'Sign up' }).click();

    await page.see('Verified');
    await page.enter('First name', 'Grace');
    await page.enter('Email', own.admin.user.email);
    await page.enter('Password', 'short');
    await page.pressButton('Sign up');
    expect([await noteAt(page, 'Email'), await noteAt(page, 'Password')]).toEqual([
      expect.stringContaining('email'),
      expect.stringContaining('8'),
    ]);
    await inspect(page, 'sign-up');
    await page.enter('Email', 'grace@example.com');
    await page.enter('Password', PASSWORD);
    await page.pressButton('Sign up');
    await page.see('Confirm your address');
    expect(await own.sql`select first_name from users where email = 'grace@example.com'`).toEqual([
      { first_name: 'Grace' },
    ]);

    mock.person = newPerson();
    await page.pressButton('Back to login');
    await page.pressButton('Continue with Initech');
    await page.waitForURL(/sign-up/);
    await page.pressButton('Continue');
    await page.see(mock.person.email);
  });

  test('offers only what is on', async () => {
    const page = await (await startSite({ SIGNUP: 'closed', LOGIN_METHODS: 'password' }, t.browser)).open('/sign-up');
    await page.see('Sign-up is closed');
    await page.getByRole('link', { name: 'Back to login' }).click();
    await page.see('Welcome back');
    expect(await page.locator('main').innerText()).not.toMatch(/passkey|code|Sign up/i);
  });
});
