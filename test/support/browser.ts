import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@jest/globals';
import { chromium } from 'playwright-core';
import { cleanUp } from './cleanup.js';
import { describeWith, findProgram } from './programs.js';

const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');

/** Skips its tests, with a notice, where there is no Chromium. */
export const describeInChromium = (name: string, tests: () => void) =>
  describeWith(executablePath, 'Chromium')(name, tests);

/** Passkeys need this name, and a cookie is not shared between the two. */
export const atLocalhost = (url: string) => url.replace('127.0.0.1', 'localhost');

/** Without these, much of a test's time goes to an emulated graphics card, an optimizer and a spare process for each tab. */
const THRIFTY = [
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--js-flags=--no-opt --no-maglev',
  '--disable-site-isolation-trials',
  '--renderer-process-limit=1',
];

export async function startBrowser() {
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
  const browser = await chromium.launch({ executablePath, args: [...args, ...THRIFTY] });
  cleanUp(() => browser.close());
  return browser;
}

/** A tab in a profile of its own. `faults` collects crashes, breaches of the policy, and requests to another host. */
export async function newTab(browser, options = {}) {
  const context = await browser.newContext({ locale: 'en-GB', viewport: { width: 1280, height: 800 }, ...options });
  cleanUp(() => context.close());
  context.setDefaultTimeout(30_000);
  const page = await context.newPage();
  const faults: string[] = [];
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()));
  page.on(
    'request',
    (request) => /^https?:\/\/(?!localhost|127\.0\.0\.1)/.test(request.url()) && faults.push(request.url()),
  );

  return Object.assign(page, {
    faults,
    see: (text: string | RegExp) => page.getByText(text).first().waitFor(),
    /** In the dialog on top, if one is open. */
    pressButton: (name: string) => page.getByRole('button', { name, exact: true }).last().click(),
    enter: (label: string, text: string) => page.getByLabel(label, { exact: true }).last().fill(text),
  });
}

/** Gives a tab a built-in authenticator, whose user always agrees. */
export async function addAuthenticator(page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('WebAuthn.enable');
  const { authenticatorId } = await devTools.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  return {
    setPresent: (enabled: boolean) =>
      devTools.send('WebAuthn.setAutomaticPresenceSimulation', { authenticatorId, enabled }),
  };
}

const LOOKS = [
  ['phone', 'dark', { width: 360, height: 760 }],
  ['wide', 'light', { width: 1280, height: 800 }],
] as const;

/** Checks what is shown with axe, dark on a phone and light on a desk. SCREENSHOTS names a folder for pictures of both. */
export async function inspect(page, name: string) {
  for (const [look, colorScheme, size] of LOOKS) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize(size);
    if (process.env.SCREENSHOTS) {
      const fullPage = (await page.locator('dialog[open]').count()) === 0;
      if (fullPage) await page.evaluate('scrollTo(0, 0)');
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${look}.png`), fullPage });
    }
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
    const { violations } = await axe.analyze();
    const found = violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`);
    const isTooWide = await page.evaluate('document.documentElement.scrollWidth > innerWidth');
    expect({ name, look, found, isTooWide, faults: page.faults }).toEqual({
      name,
      look,
      found: [],
      isTooWide: false,
      faults: [],
    });
  }
}
