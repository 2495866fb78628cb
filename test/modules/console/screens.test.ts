import { expect, test } from '@jest/globals';
import { describeInChromium, inspect } from '../../support/browser.js';
import { furnish } from './furnish.js';
import { sharedConsole } from './support.js';

describeInChromium('every screen', () => {
  const t = sharedConsole();

  test('has an empty state, shows what is there, and passes axe', async () => {
    const page = await t.open('');
    async function look(name: string, text: string | RegExp) {
      await page.locator('main').getByText(text).first().waitFor();
      await page.settled();
      await inspect(page, `console-${name}`);
    }
    async function lookAt(link: string, text: string | RegExp) {
      await page.follow(link);
      await look(link.toLowerCase().replace(/\W+/g, '-'), text);
    }

    await look('empty', 'seed --users');
    for (const [link, text] of Object.entries({
      Groups: 'No groups yet',
      Invitations: 'No invitations',
      'API keys': 'No keys yet',
      'Identity providers': 'No providers yet',
      Changes: 'Waiting for the next change',
      Webhooks: 'No webhooks yet',
      Consumers: 'No consumers yet',
      Foods: 'Nobody has added',
      'Delivery quotes': 'Nobody has saved',
    })) {
      await page.follow(link);
      await page.see(text);
    }

    const { webhook } = await furnish(t);
    await lookAt('Overview', 'A webhook is failing');
    expect(await page.getByText('seed --users').count()).toBe(0);
    await page.follow('Users');
    await page.getByLabel('Select Zoë Meier').check();
    await look('users', '16 in all');
    await lookAt('Zoë Meier', 'App metadata');
    await lookAt('Security', 'End the session');
    await lookAt('Access', 'through the group');
    await lookAt('History', 'Müller');
    await lookAt('Groups', 'Support');
    await lookAt('Support', 'Zoë Meier');
    await lookAt('Invitations', 'new@example.com');
    await page.follow('Roles');
    await page.pressButton('New role');
    await look('new-role', 'Other permissions');
    await page.keyboard.press('Escape');
    await lookAt('Help desk', 'Support');
    await lookAt('API keys', 'A service');
    await lookAt('Identity providers', '/auth/google/callback');
    await page.pressButton('New provider');
    await look('new-provider', 'Register this redirect URL');
    await page.keyboard.press('Escape');
    await page.follow('Audit log');
    await page.getByLabel('Action', { exact: true }).selectOption('ROLE_GRANTED');
    await look('audit', 'Approver');
    await lookAt('Changes', 'Role granted');
    await page.follow('Webhooks');
    await page.follow(webhook.url);
    await look('webhook', '500');
    await lookAt('Consumers', 'billing');
    await lookAt('Foods', 'Rösti');
    await lookAt('Delivery quotes', '7.90');
    await page.follow('Import and export');
    const buffer = Buffer.from(
      'Email,Vorname,Shoe size,Created\na@example.com,A,41,2020-01-01\nnope,B,42,2020-01-02\n',
    );
    await page.locator('[type=file]').setInputFiles({ name: 'people.csv', mimeType: 'text/csv', buffer });
    await look('import', 'Import the valid rows');
  });
});
