import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { describe, expect, test } from '@jest/globals';
import { MODULES } from '../../../src/app.js';
import { startAppWithMail } from '../../support/account.js';
import { sharedApp, startApp, TEST_SETTINGS } from '../../support/app.js';
import { atLocalhost } from '../../support/browser.js';
import { cleanUp } from '../../support/cleanup.js';
import { openRelease } from '../../support/releases.js';

const PRODUCTION = { NODE_ENV: 'production', BCRYPT_COST: '10', MAIL_FROM: 'app@example.com' };
const t = sharedApp({ APP_NAME: '</title></script><b>', CORS_ORIGINS: '*' });

async function statusOf(url: string, headers = {}) {
  const [response] = await once(get(url, { headers }), 'response');
  response.resume();
  return response.statusCode;
}

async function linksOf({ stranger, smtp }) {
  const { user } = await stranger.signUp();
  return (await smtp.take(user.email, 'Confirm')).text.match(/^http[^?]*/gm);
}

test('a page has a strict policy, cannot be framed, sends no referrer, and keeps text as text', async () => {
  const response = await t.stranger.fetch('/account/reset-password?token=secret-token');
  const policy = response.headers.get('content-security-policy');

  expect(policy).toMatch(/^default-src 'none';.*frame-ancestors 'none'/);
  expect(policy).not.toMatch(/unsafe|http|\*/);
  expect([response.headers.get('referrer-policy'), response.headers.get('cache-control')]).toEqual([
    'no-referrer',
    'no-store',
  ]);
  expect(await response.text()).not.toContain('<b>');
  expect(t.logs.join()).not.toContain('secret-token');
});

test('only the built files are served, and a browser need not fetch them twice', async () => {
  const { headers } = await t.stranger.fetch('/account/assets/account.js');
  expect(await statusOf(`${t.url}/account/assets/account.js`, { 'if-none-match': headers.get('etag') })).toBe(304);
  for (const path of ['assets/..%2Fmain.js', 'assets/none.js', 'none', 'logo'])
    expect([path, await statusOf(`${t.url}/account/${path}`)]).toEqual([path, 404]);
});

test('the logo is fetched once, and served from here where nothing in it can run', async () => {
  let fetches = 0;
  const host = createServer((_request, response) =>
    response.setHeader('content-type', 'image/svg+xml').end(`<svg id="${++fetches}"/>`),
  );
  await once(host.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => host.close().closeAllConnections());
  const { stranger } = await startApp({
    APP_LOGO_URL: `http://127.0.0.1:${host.address().port}/logo.svg`,
    APP_COLOR: 'ffee00',
  });

  await stranger.fetch('/account/logo');
  const response = await stranger.fetch('/account/logo');
  expect([await response.text(), response.headers.get('content-security-policy')]).toEqual([
    '<svg id="1"/>',
    expect.stringContaining('sandbox'),
  ]);
  expect(await (await stranger.fetch('/account/theme.css')).text()).toContain(
    '--accent: #ffee00; --on-accent: #000000',
  );
});

test('development mail is shown to this machine alone', async () => {
  const url = `${t.url}/account/mail`;
  expect(await statusOf(url)).toBe(200);
  for (const headers of [
    { 'x-forwarded-for': '129.132.0.1' },
    { host: 'rebound.example.com' },
    { origin: 'https://evil.example.com' },
  ])
    expect([headers, await statusOf(url, headers)]).toEqual([headers, 404]);
});

describe('links in mails', () => {
  test('lead to these pages, under PUBLIC_URL in production', async () => {
    const own = await startAppWithMail({
      ...PRODUCTION,
      PUBLIC_URL: 'https://example.com/users/',
      SIGNUP_COUNTRIES: '*',
    });
    expect(await linksOf(own)).toEqual([
      'https://example.com/users/account/verify-email',
      'https://example.com/users/account/release-email',
    ]);
    expect(await statusOf(`${own.url}/account/mail`)).toBe(404);
  });

  test('keep the defaults of 0.1.0 in an installation that began with it', async () => {
    const own = await startAppWithMail({ DATABASE_URL: await openRelease('0.1.0') });
    expect(await linksOf(own)).toEqual([
      'http://localhost:3000/verify-email',
      `${atLocalhost(own.url)}/account/release-email`,
    ]);
  });

  test("lead to the app's pages when these are off", async () => {
    const own = await startAppWithMail({ ACCOUNT_PAGES: 'off', PASSWORD_RESET_URL: 'https://app.example.com/reset' });
    expect(await linksOf(own)).toEqual(['http://localhost:3000/verify-email', 'https://app.example.com/release-email']);
    expect(await statusOf(`${own.url}/account/login`)).toBe(404);
  });

  test.each([{}, { PUBLIC_URL: 'https://example.com', ACCOUNT_PAGES: 'off' }])(
    'need a page in production with %j',
    (settings) => {
      const given = { ...TEST_SETTINGS, ...PRODUCTION, SMTP_URL: 'smtp://127.0.0.1:25', ...settings };
      expect(() => MODULES.readSettings(given)).toThrow('PASSWORD_RESET_URL is required');
    },
  );
});
