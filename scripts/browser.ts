// Chromium, for the README's picture and for the benchmark.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';

export function openBrowser(): Promise<Browser> {
  const executablePath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
  if (executablePath === undefined) throw new Error('This needs Chromium on the PATH.');
  return chromium.launch({ executablePath, args: ['--disable-background-networking', '--disable-component-update'] });
}

export async function logInToConsole(
  browser: Browser,
  url: string,
  login: Record<'identifier' | 'password', string>,
): Promise<Page> {
  const page = await browser.newPage({ locale: 'en-GB', viewport: { width: 1280, height: 800 } });
  await page.goto(`${url}/console/users`);
  await page.getByLabel('Email or username').fill(login.identifier);
  await page.getByLabel('Password', { exact: true }).fill(login.password);
  await page.keyboard.press('Enter');
  await page.getByText(/ in all$/).waitFor();
  return page;
}
