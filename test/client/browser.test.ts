import { once } from 'node:events';
import { createServer } from 'node:http';
import { beforeAll, expect, test } from '@jest/globals';
import { build } from 'esbuild';
import { HOUR } from '../../src/platform/clock.js';
import { addProvider, newPerson } from '../modules/identity-providers/support.js';
import { startApp } from '../support/app.js';
import { addAuthenticator, atLocalhost, describeInChromium, newTab, startBrowser } from '../support/browser.js';
import { cleanUp } from '../support/cleanup.js';
import { PASSWORD } from '../support/client.js';

/** An app on an origin of its own, made from the built package. */
const APP = `
  import { StrictMode } from 'react';
  import { createRoot } from 'react-dom/client';
  import { createRollcall } from './client/dist/index.js';
  import { RollcallProvider, useLiveUsers, useSession } from './client/dist/react.js';

  function Profile({ id }) {
    const { users, status } = useLiveUsers({ userId: id });
    return <p>{status}: {users.map((user) => user.nickname ?? user.email).join()}</p>;
  }
  function App() {
    const { user, isLoading, error, login, logout } = useSession();
    if (isLoading || error) return error?.code;
    return user ? <><Profile id={user.id} /><button onClick={logout}>Log out</button></> : <button onClick={login}>Log in</button>;
  }
  window.rollcall = createRollcall({ url: SERVER });
  createRoot(document.querySelector('main')).render(
    <StrictMode><RollcallProvider client={rollcall}><App /></RollcallProvider></StrictMode>,
  );`;

describeInChromium('in a browser', () => {
  let t, browser, home;
  beforeAll(async () => {
    [t, browser] = await Promise.all([startApp(), startBrowser()]);
    const { outputFiles } = await build({
      stdin: { contents: APP, loader: 'jsx', resolveDir: '.' },
      define: { SERVER: JSON.stringify(atLocalhost(t.url)) },
      jsx: 'automatic',
      bundle: true,
      write: false,
    });
    const server = createServer(({ url }, response) => {
      if (url === '/app.js') response.end(outputFiles[0].text);
      else
        response
          .setHeader('content-type', 'text/html')
          .end('<meta charset="utf-8"><main></main><script src="/app.js"></script>');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    cleanUp(() => server.close().closeAllConnections());
    home = `http://localhost:${server.address().port}/`;
  });

  const shown = (page, text: string) => page.getByText(text).waitFor();
  const call = (page, method: string, ...args) => page.evaluate(`rollcall.${method}(...${JSON.stringify(args)})`);
  async function open(page = undefined, text = 'Log in') {
    page ??= await newTab(browser);
    await page.goto(home);
    await shown(page, text);
    return page;
  }
  async function logIn(page) {
    const user = await t.admin.createUser({ password: PASSWORD });
    const { proof } = await call(page, 'login', { identifier: user.email, password: PASSWORD });
    await shown(page, `live: ${user.email}`);
    return { ...user, proof };
  }

  test('tabs share a login, one refresh and a logout, and no script can read the refresh token', async () => {
    const first = await open();
    const context = first.context();
    const second = await open(await context.newPage());
    const user = await logIn(first);
    const tabs = [first, second, await open(await context.newPage(), user.email)];
    await t.admin.updateUser(user.id, { nickname: 'Ada' });
    for (const tab of tabs) await shown(tab, 'live: Ada');
    expect(await first.evaluate('[document.cookie, localStorage.length, sessionStorage.length]')).toEqual(['', 0, 0]);

    const refreshes = () =>
      t.sql`select from refresh_tokens join sessions on sessions.id = session_id where user_id = ${user.id}`;
    const [before, oldToken] = [(await refreshes()).length, await call(first, 'getAccessToken')];
    for (const tab of tabs) await tab.evaluate(`{ const now = Date.now; Date.now = () => now() + ${HOUR}; }`);
    const tokens = await Promise.all(tabs.map((tab) => call(tab, 'getAccessToken')));
    expect([new Set([oldToken, ...tokens]).size, (await refreshes()).length - before]).toEqual([2, 1]);

    await second.getByText('Log out').click();
    for (const tab of tabs) await shown(tab, 'Log in');
    expect([await context.cookies(), first.faults]).toEqual([[], []]);
  });

  test('a lost answer to a refresh keeps the session, and a tab that comes into view notices its end', async () => {
    const page = await open();
    const user = await logIn(page);
    // The server gets the cookie, and the browser never sees the new one.
    const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
    const headers = { cookie, 'rollcall-session': 'cookie' };
    await page.route(
      '**/graphql',
      async (route) => {
        await t.stranger.with({ headers }).ask(route.request().postDataJSON().query);
        await route.abort();
      },
      { times: 1 },
    );
    await page.routeWebSocket('**/graphql', () => undefined);
    await open(page, user.email);

    await t.admin.deleteUser(user.id);
    await page.evaluate("document.dispatchEvent(new Event('visibilitychange'))");
    await shown(page, 'Log in');
  });

  test("the hooks follow a change of user, and lead through Rollcall's login page and back", async () => {
    const page = await open();
    await logIn(page);
    const other = await logIn(page);
    await t.admin.updateUser(other.id, { nickname: 'Grace' });
    await shown(page, 'live: Grace');

    await page.pressButton('Log out');
    await page.pressButton('Log in');
    await page.enter('Email or username', other.email);
    await page.enter('Password', PASSWORD);
    await page.keyboard.press('Enter');
    await shown(page, 'live: Grace');
    expect(page.url()).toBe(home);
  });

  test('a passkey is added with the proof of a cancelled try, and then logs in and confirms', async () => {
    const page = await open();
    await addAuthenticator(page);
    const { id, proof } = await logIn(page);
    await page.evaluate(`void (navigator.credentials.create = () => {
      delete navigator.credentials.create;
      return Promise.reject(new DOMException('Closed', 'NotAllowedError'));
    })`);
    expect(await call(page, 'addPasskey', { proof })).toBeNull();
    expect(await call(page, 'addPasskey', { proof, name: 'Laptop' })).toEqual({ userErrors: [] });
    expect((await call(page, 'addPasskey', { proof })).userErrors).toMatchObject([{ field: 'proof' }]);

    await call(page, 'logout');
    expect((await call(page, 'loginWithPasskey')).user.id).toBe(id);
    expect((await call(page, 'reauthenticate', { passkey: true })).proof).toEqual(expect.any(String));
  });

  test('a provider is linked, logs in, and reports a refusal', async () => {
    const { slug, mock } = await addProvider(t.admin);
    mock.person = newPerson();
    const page = await open();
    async function visit(method: string, options = {}) {
      await page.evaluate(`void rollcall.${method}('${slug}', ${JSON.stringify(options)})`);
      await page.waitForURL(`${home}#*`);
      return call(page, 'returnFromProvider');
    }

    const { id, proof } = await logIn(page);
    expect(await visit('linkProvider', { proof })).toEqual({ isLink: true, userErrors: [] });
    await call(page, 'logout');
    mock.answer = { error: 'access_denied' };
    expect(await visit('loginWithProvider')).toEqual({ error: 'ACCESS_DENIED' });
    mock.answer = {};
    expect(await visit('loginWithProvider')).toMatchObject({ isLink: false, user: { id } });
    expect([page.url(), await call(page, 'returnFromProvider')]).toEqual([home, null]);
  });
});
