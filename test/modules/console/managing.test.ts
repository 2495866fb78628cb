import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { describeInChromium } from '../../support/browser.js';
import { Client, codeOf, ERRORS } from '../../support/client.js';
import { eventually } from '../../support/eventually.js';
import { startReceiver } from '../../support/receiver.js';
import { sharedConsole } from './support.js';

async function downloadedBy(page, button: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.pressButton(button)]);
  return readFileSync(await download.path(), 'utf8');
}

describeInChromium('managing in the console', () => {
  const t = sharedConsole();

  test('a role is made and granted, which the audit log tells by name, and a key is shown once', async () => {
    const { id } = await t.admin.createUser({ firstName: 'Greta', lastName: 'Vogel' });
    const page = await t.open('/roles');
    await page.pressButton('New role');
    await page.enter('Name', 'Auditor');
    await page.getByLabel('audit:read').check();
    await page.enter('Other permissions', 'books:open');
    await page.confirm();
    await page.pressButton('Grant to a user');
    await page.enter('Search: User', 'vogel');
    await page.getByRole('radio', { name: 'Greta Vogel' }).check();
    await page.confirm();
    await page.row('Greta Vogel').waitFor();
    for (const permission of ['audit:read', 'books:open'])
      expect(await t.admin.ask(`{ can(userId: "${id}", permission: "${permission}") }`)).toBe(true);

    await page.follow('Audit log');
    await page.pressButton('Person');
    await page.getByRole('radio', { name: 'Greta Vogel' }).check();
    await page.confirm();
    await eventually(async () =>
      expect(await page.locator('tbody tr').allTextContents()).toEqual([
        expect.stringMatching(/^Role granted.*root@example.com.*Greta Vogel.*Auditor/),
      ]),
    );
    await page.enter('Until', '2020-01-01T00:00');
    await page.see('Nothing matches');

    await page.follow('API keys');
    await page.pressButton('New key');
    await page.enter('Name', 'Billing');
    await page.getByLabel('users:read').check();
    await page.confirm();
    await page.getByRole('button', { name: /^Copy/ }).click();
    await page.getByRole('button', { name: /^Copied/ }).waitFor();
    const key = new Client(t.url, await page.clipboard());
    const tryKey = async () => codeOf(await key.request('{ users { totalCount } }'));
    expect(await tryKey()).toBeUndefined();
    await page.pressButton('Done');
    expect(await page.content()).not.toContain(key.token);
    await page.pressButton('Revoke: Billing');
    await page.confirm();
    await eventually(async () => expect(await tryKey()).toBe('UNAUTHENTICATED'));
  });

  test('a webhook is made, tested, paused and replayed, and a provider and a food are managed', async () => {
    const receiver = await startReceiver();
    const page = await t.open('/webhooks');
    await page.pressButton('New webhook');
    await page.enter('URL', receiver.url);
    await page.confirm();
    await page.see(/^whsec_/);
    await page.pressButton('Done');
    await page.follow(receiver.url);
    await page.pressButton('Send a test');
    await page.see('The test has arrived');
    await page.pressButton('Pause');
    await page.see('Paused');
    await page.pressButton('Replay');
    await page.enter('From this time on', '2020-01-01T00:00');
    await page.confirm();
    await page.pressButton('Resume');
    expect((await receiver.received(2))[1].raw).toContain('root@example.com');

    await page.follow('Identity providers');
    await page.pressButton('New provider');
    await page.getByLabel('Kind').selectOption('OIDC');
    await page.enter('Name in URLs', 'corp');
    await page.see('/auth/corp/callback');
    for (const [label, text] of Object.entries({ Name: 'Corp', Issuer: 'https://id.example.com', 'Client id': 'a' }))
      await page.enter(label, text);
    await page.confirm();
    await page.pressButton('Edit: Corp');
    await page.getByLabel('People can log in with it').uncheck();
    await page.confirm();
    await page.row('Corp').getByText('Disabled').waitFor();

    await page.follow('Foods');
    await (
      await t.stranger.signUp()
    ).must(`mutation { createFood(input: {title: "Spam", description: "Buy now"}) { ${ERRORS} } }`);
    await page.pressButton('Delete: Spam');
    await page.confirm();
    await page.see('Nobody has added a food');
  });

  test('a dropped file is mapped, checked and imported, and its rejects and an export are downloaded', async () => {
    const page = await t.open('/transfer');
    await page.see('Drop a file here');
    const dataTransfer = await page.evaluateHandle(`(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['Kontakt;Vorname\\nrita@example.com;Rita\\nnope;Nils\\n'], 'people.csv'));
      return transfer;
    })()`);
    await page.dispatchEvent('.drop', 'drop', { dataTransfer });
    await page.see('Found no header with a column for the email');
    expect(await page.getByLabel('Vorname').inputValue()).toBe('firstName');
    await page.getByLabel('Kontakt').selectOption('email');
    await page.row(/^3email/).waitFor();
    expect(await downloadedBy(page, 'Download the invalid rows')).toMatch(/"line 3: email: .*","nope","Nils"/);
    expect(await t.sql`select from users where first_name = 'Rita'`).toHaveLength(0);

    await page.pressButton('Import the valid rows');
    await page.see('The import is finished');
    await page.pressButton('Export');
    expect(await downloadedBy(page, 'Download')).toMatch(/rita@example.com,false,,Rita/);
  });
});
