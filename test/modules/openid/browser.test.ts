import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import * as openid from 'openid-client';
import { probePort } from '../../../src/platform/ports.js';
import { enableTotp } from '../../support/account.js';
import { atLocalhost, describeInChromium, inspect } from '../../support/browser.js';
import { cleanUp } from '../../support/cleanup.js';
import { ADMIN, uniqueEmail } from '../../support/client.js';
import { temporaryFolder } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { runRollcall, spawnRollcall } from '../../support/process.js';
import { describeWith, findOrInstall } from '../../support/programs.js';
import { sharedSite } from '../pages/support.js';
import { beginLogin, connectApplication, INSECURE, startEndpoint } from './support.js';

const oauth2Proxy = await findOrInstall('oauth2-proxy', 7);

/** Runs the guide's own command, on other ports. */
async function startProxy(issuer: string, port: number, env) {
  const [, command] = /```sh\n(.*?)```/s.exec(readFileSync('docs/openid.md', 'utf8'));
  const script = command.replaceAll('http://localhost:4000', issuer).replaceAll('4180', String(port));
  const PATH = `${dirname(oauth2Proxy)}${delimiter}${process.env.PATH}`;
  const child = spawn('sh', ['-c', script], { cwd: temporaryFolder(), env: { PATH, ...env }, stdio: 'ignore' });
  const exited = once(child, 'exit');
  cleanUp(() => child.kill() && exited);
  await eventually(() => fetch(`http://127.0.0.1:${port}/ping`));
}

describeInChromium('logging in to applications', () => {
  const t = sharedSite({ OPENID_REGISTRATION: 'on' });
  const issuer = () => atLocalhost(t.url);

  describeWith(oauth2Proxy, 'oauth2-proxy')('the guide', () => {
    test('leads from the console to a page behind oauth2-proxy, and out again', async () => {
      const port = await probePort('127.0.0.1', 0);
      const site = `http://localhost:${port}`;
      const operator = await t.open(`${issuer()}/console/applications`);
      await t.logIn(operator, ADMIN.ADMIN_EMAIL, ADMIN.ADMIN_PASSWORD);
      await operator.see('Rollcall command line');
      await operator.pressButton('New application');
      await operator.enter('Name', 'Members');
      await operator.enter('Redirect URIs', `${site}/oauth2/callback`);
      await inspect(operator, 'console-new-application');
      await operator.pressButton('Create');
      const CLIENT_SECRET = await operator.getByText(/^rcs_/).textContent();
      await operator.pressButton('Done');
      const CLIENT_ID = await operator.locator('.facts code').nth(1).textContent();
      await operator.pressButton('Edit');
      await operator.enter('Further scopes', 'users:read');
      await inspect(operator, 'console-edit-application');
      await operator.pressButton('Save');
      await operator.locator('.facts').getByText('users:read').waitFor();
      await inspect(operator, 'console-application');
      await startProxy(issuer(), port, { CLIENT_ID, CLIENT_SECRET });

      const [page, email] = [await t.open(site), uniqueEmail()];
      async function logInByCode() {
        await page.enter('Email or username', email);
        await page.pressButton('Use an emailed code instead');
        await page.pressButton('Email me a code');
        await page.enter('Code', await t.codeFor(email));
        await page.keyboard.press('Enter');
      }
      await logInByCode();
      await page.see('See your email address');
      await inspect(page, 'consent');
      await page.pressButton('Allow');
      await page.see('Members only');
      await page.goto(`${site}/oauth2/sign_out`);
      // The browser may show its own copy of the page.
      await page.reload();
      await logInByCode();
      await page.see('Members only');
      expect(page.faults).toEqual([]);

      await operator.getByRole('link', { name: 'Applications' }).last().click();
      await operator.see('Rollcall command line');
      await inspect(operator, 'console-applications');
      const [{ id }] = await t.sql`select id from users where email = ${email}`;
      await operator.goto(`${issuer()}/console/users/${id}?tab=security`);
      await operator.pressButton('Revoke access: Members');
      await operator.getByText('Connected apps').waitFor({ state: 'detached' });
      expect(await t.sql`select from openid_consents where application_id = ${CLIENT_ID}`).toHaveLength(0);
    });
  });

  test('a self-registered client is shown with a warning, answered by a form, and revoked on the account page', async () => {
    const endpoint = await startEndpoint();
    const metadata = { client_name: '<b>Desk</b> assistant', redirect_uris: [endpoint.url] };
    const app = { config: await openid.dynamicClientRegistration(new URL(issuer()), metadata, undefined, INSECURE) };
    const { user, page } = await t.openAccount();
    const [recoveryCode] = await enableTotp(await t.stranger.login(user.email));
    const params = { redirect_uri: endpoint.url, scope: 'openid profile', resource: 'https://mcp.example.com/mcp' };
    const { url, finish } = await beginLogin(app, { ...params, response_mode: 'form_post', prompt: 'login' });

    await page.goto(url.href);
    await t.logIn(page, user.email);
    await page.pressButton('Use a recovery code');
    await page.enter('Code', recoveryCode);
    await page.keyboard.press('Enter');
    await page.see('Continue to <b>Desk</b> assistant?');
    await page.see('nobody has checked it');
    await inspect(page, 'consent-unverified');
    const consentPage = page.url();
    await page.pressButton('Allow');
    await page.waitForURL(endpoint.url);
    const tokens = await finish(new URL(`${endpoint.url}?${endpoint.forms[0]}`));
    expect(tokens.claims().name).toBe('Ada Lovelace');
    await page.goto(consentPage);
    await page.see('This request is over');

    await page.goto(`${t.home}#apps`);
    await page.see('Act for you at https://mcp.example.com/mcp');
    await inspect(page, 'account-apps');
    await page.pressButton('Revoke access: <b>Desk</b> assistant');
    await page.pressButton('Revoke access');
    await page.getByRole('heading', { name: 'Connected apps' }).waitFor({ state: 'detached' });
    await expect(openid.refreshTokenGrant(app.config, tokens.refresh_token)).rejects.toMatchObject({
      error: 'invalid_grant',
    });
  });

  test('a faulty request is explained, and a logout without an ID token waits for a click', async () => {
    const endpoint = await startEndpoint();
    const app = await connectApplication(t.admin, { postLogoutRedirectUris: [endpoint.url] }, {}, issuer());
    const { page } = await t.openAccount();
    await page.goto((await beginLogin(app, { redirect_uri: endpoint.url })).url.href);
    await page.see('invalid_redirect_uri');
    await inspect(page, 'refusal');

    await page.goto(openid.buildEndSessionUrl(app.config, { post_logout_redirect_uri: endpoint.url }).href);
    await page.see('Log out of Acme?');
    await inspect(page, 'log-out');
    await page.pressButton('Log out');
    await page.waitForURL(endpoint.url);
    await page.goto(`${issuer()}/oauth/logout`);
    await page.see('You are logged out');
  });

  test('`rollcall login --browser` waits for the page, and its commands refresh in turn until a logout', async () => {
    const cwd = temporaryFolder();
    const options = { cwd, env: { XDG_CONFIG_HOME: cwd } };
    const run = (command: string) => runRollcall(command.split(' '), options);
    const login = spawnRollcall(['login', '--browser', '--url', issuer()], options);
    const [, link, code] = await login.printed(/Open (\S+)\n.* code (\S+),/);

    const page = await t.open(link);
    await t.logIn(page, ADMIN.ADMIN_EMAIL, ADMIN.ADMIN_PASSWORD);
    await page.see('Check that your device shows this code');
    expect(await page.getByLabel('Code', { exact: true }).inputValue()).toBe(code);
    await inspect(page, 'device');
    await page.enter('Code', 'BBBB-BBBB');
    await page.keyboard.press('Enter');
    await page.see('No device is waiting');
    await page.enter('Code', code);
    await page.keyboard.press('Enter');
    await page.see('Use every permission that you have');
    await inspect(page, 'device-consent');
    await page.pressButton('Allow');
    await page.see('Your device is connected');
    expect(await login.exited).toMatchObject({ code: 0, stdout: expect.stringContaining(`as ${ADMIN.ADMIN_EMAIL}.`) });

    const file = join(cwd, 'rollcall/login.json');
    writeFileSync(file, readFileSync(file, 'utf8').replace(/(?<="accessTokenExpiresAt":")\d{4}/, '2000'));
    const answers = await Promise.all([run('whoami'), run('whoami')]);
    expect(answers.map(({ stdout }) => stdout)).toEqual(Array(2).fill(expect.stringContaining('roles: administrator')));
    expect(readFileSync(file, 'utf8')).not.toContain('"2000-');
    const grants = () => t.sql`select from openid_grants where '*' = any(scopes)`;
    expect(await grants()).toHaveLength(1);
    expect((await run('logout')).stdout).toBe('Logged out.\n');
    expect(await grants()).toHaveLength(0);
  });
});
