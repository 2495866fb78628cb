import { expect, test } from '@jest/globals';
import { parse, validate } from 'graphql';
import { chromium } from 'playwright-core';
import { MODULES } from '../../src/app.js';
import { EXAMPLES } from '../../web/explorer/examples.js';
import { createSchema } from '../../src/server/schema.js';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { eventually } from '../support/eventually.js';
import { describeWith, findProgram } from '../support/programs.js';

const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');

test('every example is a valid operation', () => {
  expect(EXAMPLES.flatMap((example) => validate(createSchema(MODULES), parse(example)))).toEqual([]);
});

describeWith(executablePath, 'Chromium')('in a browser', () => {
  test('the explorer runs its examples, a subscription too, and loads nothing from elsewhere', async () => {
    const t = await startApp({ ADMIN_EMAIL: 'admin@example.com', ADMIN_PASSWORD: 'the printed password' });
    const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
    const browser = await chromium.launch({ executablePath, args });
    cleanUp(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    const complaints: string[] = [];
    page.on('request', (request) => /^(data:|http:\/\/127)/.test(request.url()) || complaints.push(request.url()));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));

    const shows = (text: string) => page.locator('.result-window').getByText(text).first().waitFor();
    const run = async (tab: string) => {
      await page.locator('.graphiql-tab-button').getByText(tab, { exact: true }).click();
      await page.locator('.graphiql-query-editor').getByText(tab, { exact: true }).waitFor();
      await page.locator('.graphiql-execute-button').click();
    };

    await page.goto(`${t.url}/explorer`);
    await run('DeliveryFee');
    await shows('710');
    await run('Login');
    await shows('admin@example.com');
    await run('Users');
    await shows('totalCount');
    await run('Changes');
    await eventually(() => expect(t.app.tail.readerCount).toBe(1));
    await t.stranger.signUp({ firstName: 'Grace' });
    await shows('Grace');

    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
    expect(complaints).toEqual([]);
  });
});
