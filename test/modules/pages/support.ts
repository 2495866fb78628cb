import { beforeAll } from '@jest/globals';
import { startAppWithMail } from '../../support/account.js';
import { atLocalhost, newTab, startBrowser } from '../../support/browser.js';
import { PASSWORD } from '../../support/client.js';

/** A server with mail and a browser, for a whole file. */
export function sharedSite(settings = {}) {
  const site = {} as Awaited<ReturnType<typeof startSite>>;
  beforeAll(async () => void Object.assign(site, await startSite(settings)));
  return site;
}

export async function startSite(settings = {}, given = undefined) {
  const [t, browser] = await Promise.all([
    startAppWithMail({ APP_NAME: 'Acme', ...settings }),
    given ?? startBrowser(),
  ]);
  const home = `${atLocalhost(t.url)}/account`;

  async function open(path: string, options = {}) {
    const page = await newTab(browser, options);
    await page.goto(path.startsWith('http') ? path : home + path);
    return page;
  }
  async function logIn(page, identifier: string, password = PASSWORD) {
    await page.enter('Email or username', identifier);
    await page.enter('Password', password);
    await page.keyboard.press('Enter');
  }
  /** A new user, on their account's page. */
  async function openAccount(input = {}) {
    const user = await t.admin.createUser({ password: PASSWORD, firstName: 'Ada', lastName: 'Lovelace', ...input });
    const page = await open('/login');
    await logIn(page, user.email);
    await page.see('Your account');
    return { user, page };
  }
  const linkIn = ({ text }, name = '') => new RegExp(`^http.*${name}\\?token=.*`, 'm').exec(text)[0];
  const codeFor = async (email: string) => /^\d{6}$/m.exec((await t.smtp.take(email, 'login code')).text)[0];
  return { ...t, browser, home, open, logIn, openAccount, linkIn, codeFor };
}

/** The text that a screen reader gives as a field's description. */
export async function noteAt(page, label: string) {
  const field = page.getByLabel(label, { exact: true }).and(page.locator('[aria-invalid=true]'));
  return page.locator(`[id="${await field.getAttribute('aria-describedby')}"]`).textContent();
}
