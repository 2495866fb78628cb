import { expect, test } from '@jest/globals';
import { getOperationAST, parse, validate, type FieldNode } from 'graphql';
import { chromium } from 'playwright-core';
import { MODULES } from '../../src/app.js';
import { EXAMPLES } from '../../web/explorer/examples.js';
import { createSchema } from '../../src/server/schema.js';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { eventually } from '../support/eventually.js';
import { describeWith, findProgram } from '../support/programs.js';

const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');

const OPERATIONS = EXAMPLES.map((example) => getOperationAST(parse(example)));
const TITLES = OPERATIONS.map(({ name }) => name.value);
const firstFieldOf = (tab: string) =>
  (OPERATIONS[TITLES.indexOf(tab)].selectionSet.selections[0] as FieldNode).name.value;

test('every example is a valid operation', () => {
  expect(EXAMPLES.flatMap((example) => validate(createSchema(MODULES), parse(example)))).toEqual([]);
});

const ADMIN_PASSWORD = 'not the one in the example';
const withAdminPassword = (example: string) => example.replace('the printed password', ADMIN_PASSWORD);

async function openExplorer() {
  const t = await startApp({ ADMIN_EMAIL: 'admin@example.com', ADMIN_PASSWORD });
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
  const browser = await chromium.launch({ executablePath, args });
  cleanUp(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const complaints: string[] = [];
  page.on('request', (request) => /^(data:|http:\/\/127)/.test(request.url()) || complaints.push(request.url()));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));

  const tabs = page.locator('.graphiql-tab-button');
  const editor = page.locator('.graphiql-query-editor');
  const result = page.locator('.result-window');
  const shows = (text: string) => result.getByText(text).first().waitFor();
  const run = async (tab: string, edit?: (example: string) => string) => {
    await tabs.getByText(tab, { exact: true }).click();
    await editor.getByText(tab, { exact: true }).waitFor();
    if (edit) {
      await editor.click();
      await page.keyboard.press('ControlOrMeta+A');
      await page.keyboard.insertText(edit(EXAMPLES[TITLES.indexOf(tab)]));
    }
    await page.locator('.graphiql-execute-button').click();
  };

  await page.goto(`${t.url}/explorer`);
  await tabs.first().waitFor();
  return { t, page, complaints, tabs, result, shows, run };
}

describeWith(executablePath, 'Chromium')('in a browser', () => {
  test('every example works in the order shown, and keeps its title', async () => {
    const expected = {
      DeliveryFee: '710',
      SignUp: 'accessToken',
      Login: 'accessToken',
      Me: 'alan@example.com',
      Rename: 'Prof',
      Changes: 'Prof',
      AdminLogin: 'admin@example.com',
      Users: 'totalCount',
    };
    const { page, complaints, tabs, result, run } = await openExplorer();
    expect(await tabs.allTextContents()).toEqual(Object.keys(expected));

    for (const [tab, text] of Object.entries(expected)) {
      await run(tab, tab === 'AdminLogin' ? withAdminPassword : undefined);
      // Only this tab's answer has this field, so the previous tab's cannot pass for it.
      await result
        .getByText(new RegExp(`^"(${firstFieldOf(tab)}|errors)"$`))
        .first()
        .waitFor();
      const answer = await result.innerText();
      expect(answer).toContain(text);
      expect(answer).not.toContain('"message"');
    }
    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
    expect(await tabs.allTextContents()).toEqual(TITLES);

    await page.reload();
    await tabs.first().waitFor();
    expect(await tabs.allTextContents()).toEqual(TITLES);
    expect(complaints).toEqual([]);
  });

  test('the administrator follows everyone, and the page loads nothing from elsewhere', async () => {
    const { t, complaints, shows, run } = await openExplorer();
    await run('DeliveryFee');
    await shows('710');
    await run('AdminLogin', withAdminPassword);
    await shows('admin@example.com');
    await run('Users');
    await shows('totalCount');
    await run('Changes', (example) => example.replace('$myId: ID!, ', '').replace('userId: $myId, ', ''));
    await eventually(() => expect(t.app.tail.readerCount).toBe(1));
    await t.stranger.signUp({ firstName: 'Grace' });
    await shows('Grace');
    expect(complaints).toEqual([]);
  });
});
