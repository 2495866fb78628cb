import { beforeAll } from '@jest/globals';
import { atLocalhost, newTab, startBrowser } from '../../support/browser.js';
import { ADMIN } from '../../support/client.js';
import { startApp } from '../../support/app.js';

export async function startConsole(settings = {}, given = undefined) {
  const [t, browser] = await Promise.all([
    startApp({ APP_NAME: 'Acme', WEBHOOK_ALLOW_PRIVATE: 'true', ...settings }),
    given ?? startBrowser(),
  ]);
  const home = `${atLocalhost(t.url)}/console`;

  /** A tab at `path`, by way of the login page. */
  async function open(path: string, { email = ADMIN.ADMIN_EMAIL, password = ADMIN.ADMIN_PASSWORD, url = home } = {}) {
    const page = await newTab(browser, { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.goto(url + path);
    await page.enter('Email or username', email);
    await page.enter('Password', password);
    await page.keyboard.press('Enter');
    await page.getByRole('navigation', { name: 'Console' }).waitFor({ state: 'attached' });

    const row = (text: string | RegExp) => page.locator('tbody tr, .row').filter({ hasText: text }).first();
    return Object.assign(page, {
      row,
      follow: (name: string) => page.getByRole('link', { name, exact: true }).first().click(),
      /** Presses the dialog's main button, and waits until the dialog has gone. */
      async confirm() {
        const dialog = await page.locator('dialog[open]').elementHandle();
        await page.locator('dialog[open] [type=submit]').click();
        await dialog.waitForElementState('hidden');
      },
      /** Until nothing is being loaded or looked up. */
      settled: () => page.locator('.loading, [aria-busy=true], :text-is("…")').first().waitFor({ state: 'detached' }),
      clipboard: () => page.evaluate<string>('navigator.clipboard.readText()'),
      menu: () => page.getByRole('navigation', { name: 'Console' }).getByRole('link').allTextContents(),
    });
  }
  return { ...t, browser, home, open };
}

export function sharedConsole() {
  const site = {} as Awaited<ReturnType<typeof startConsole>>;
  beforeAll(async () => void Object.assign(site, await startConsole()));
  return site;
}
