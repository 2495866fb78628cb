import { expect, test } from '@jest/globals';
import { createGroup, userWith } from '../../support/access.js';
import { isSignedIn } from '../../support/account.js';
import { describeInChromium } from '../../support/browser.js';
import { ERRORS, PASSWORD, uniqueName } from '../../support/client.js';
import { eventually } from '../../support/eventually.js';
import { startProxy } from '../../support/proxy.js';
import { importPeople } from './furnish.js';
import { sharedConsole, startConsole } from './support.js';

describeInChromium("the console's users", () => {
  const t = sharedConsole();
  const read = (id: string, fields: string) => t.admin.ask(`{ user(id: "${id}") { ${fields} } }`);

  test('the list scrolls through everyone, follows a flood, and keeps its view in the URL', async () => {
    const page = await t.open('/users?q=scroll.example&sort=email');
    await page.see('Nothing matches');
    await importPeople(t.admin, 260, 'scroll.example');
    await page.see('260 in all');

    const seen = new Set<string>();
    await eventually(async () => {
      const emails = await page.evaluate<string[]>(`scrollBy(0, 700), document.body.innerText.match(/person\\d+/g)`);
      expect(emails.length).toBeLessThanOrEqual(100);
      for (const email of emails) seen.add(email);
      expect(seen.size).toBe(260);
    });
    await page.pressButton('To the start');
    await page.see('person000@');

    await page.getByRole('searchbox').fill('ada scroll.example');
    await page.getByLabel('Status').selectOption('inactive');
    await page.pressButton('Email');
    await page.reload();
    await page.see('3 in all');
    expect((await page.locator('tbody').innerText()).match(/person\d+/g)).toEqual([
      'person220',
      'person143',
      'person066',
    ]);
  });

  test('a selection is acted on, after a question, and a refusal names its user', async () => {
    const { email, id } = await t.admin.createUser({ firstName: '<img src=x onerror=alert(1)>', nickname: 'ticked' });
    await t.admin.updateUser(t.admin.id, { nickname: 'ticked' });
    const page = await t.open('/users?q=ticked');
    await page.row(email).getByRole('link', { name: '<img src=x onerror=alert(1)>' }).waitFor();
    await page.getByLabel('Select all that are listed').check();
    await page.pressButton('Deactivate');
    expect(await read(id, 'status')).toEqual({ status: 'ACTIVE' });
    await page.pressButton('Deactivate');
    await page.see(/^ticked: .*administrator/);
    await page.row(email).getByText('Inactive').waitFor();
    expect(page.faults).toEqual([]);
  });

  test('a user is created by keyboard, edited beside someone else, deleted, restored and erased', async () => {
    const page = await t.open('/users');
    await page.getByRole('button', { name: 'New user' }).focus();
    await page.keyboard.press('Enter');
    for (const text of [`${uniqueName()}@example.com`, '', 'Ada', 'Byron']) {
      await page.keyboard.type(text);
      await page.keyboard.press(text === 'Byron' ? 'Enter' : 'Tab');
    }
    await page.getByRole('heading', { name: 'Ada Byron' }).waitFor();
    const id = page.url().split('/').at(-1);

    await page.enter('Last name', 'Lovelace');
    await t.admin.updateUser(id, {
      lastName: 'King',
      nickname: 'Countess',
      userMetadata: { old: 1, kept: { a: 1, b: 2 } },
    });
    await page.see('Last name: King');
    expect(await page.getByLabel('Nickname').inputValue()).toBe('Countess');
    await page.pressButton('Save my edits anyway');
    await page.getByRole('heading', { name: 'Ada Lovelace' }).waitFor();

    await page.enter('User metadata', '{"kept": ');
    await page.pressButton('Save');
    await page.see('This is not a JSON object.');
    await page.enter('User metadata', '{"kept": {"a": 3}}');
    await page.pressButton('Save');
    await page.getByRole('button', { name: 'Discard my edits' }).waitFor({ state: 'detached' });
    expect(await read(id, 'nickname userMetadata')).toEqual({ nickname: 'Countess', userMetadata: { kept: { a: 3 } } });

    await page.follow('History');
    await page
      .getByRole('listitem')
      .filter({ hasText: /Last name\s*King\s*→\s*Lovelace/ })
      .waitFor();
    await page.pressButton('Delete');
    await page.confirm();
    await page.pressButton('Restore');
    await page.see('User restored');
    await page.pressButton('Erase');
    await page.confirm();
    await page.waitForURL(/users$/);
    expect(await t.sql`select from users where id = ${id}`).toHaveLength(0);
  });

  test('a help desk sees what it may do, and no more once its role has gone', async () => {
    const [desk, customer] = [await userWith(t.admin, ['users:read', 'users:write']), await t.stranger.signUp()];
    const page = await t.open(`/users/${customer.id}?tab=security`, { email: desk.user.email, password: PASSWORD });
    expect(await page.menu()).toEqual(['Overview', 'Users', 'Invitations', 'Import and export', 'Changes']);
    await page.getByRole('button', { name: /^End the session/ }).click();
    await page.see('Not logged in anywhere');
    await eventually(async () => expect(await isSignedIn(customer)).toBe(false));
    await page.pressButton('Set a password');
    await page.enter('New password', 'given by the help desk');
    await page.confirm();
    await t.stranger.login(customer.user.email, 'given by the help desk');
    await page.see('Unknown device');

    await page.goto(`${t.home}/users/${t.admin.id}`);
    await page.see('but not change them');
    expect(
      await page
        .locator('main')
        .getByRole('button', { name: /Save|Deactivate|Delete|Erase/ })
        .count(),
    ).toBe(0);

    await t.admin.must(`mutation { deleteRole(id: "${desk.roleId}") { ${ERRORS} } }`);
    await page.see('You have no access to this');
    expect(await page.menu()).toEqual([]);
    await desk.must(`mutation { endAllSessions { ${ERRORS} } }`);
    await page.waitForURL(/account\/login/);
  });

  test("a group's manager lands on their groups, adds a member and invites", async () => {
    const groupId = await createGroup(t.admin, [], 'Kitchen');
    await createGroup(t.admin, [], 'Board');
    const manager = await userWith(t.admin, ['access:manage'], `group:${groupId}`);
    await t.admin.createUser({ username: 'cook', firstName: 'Remy' });
    const page = await t.open('', { email: manager.user.email, password: PASSWORD });
    await page.row('Kitchen').waitFor();
    expect([await page.menu(), await page.locator('tbody tr').count()]).toEqual([['Groups'], 1]);

    await page.follow('Kitchen');
    await page.pressButton('Add a member');
    await page.enter('Search: User', 'cook');
    await page.getByRole('radio', { name: 'Remy' }).check();
    await page.confirm();
    await page.row('Remy').waitFor();
    await page.follow('Invitations');
    await page.pressButton('Invite');
    await page.enter('Email', 'sous@example.com');
    await page.confirm();
    await page.row('sous@example.com').getByText('Pending').waitFor();
  });

  test('it has a login of its own without the account pages, says when it is offline, and catches up', async () => {
    const site = await startConsole({ ACCOUNT_PAGES: 'off' }, t.browser);
    const proxy = await startProxy(site.url);
    const page = await site.open('/users', { url: `${proxy.url}console` });
    await page.see('1 in all');
    proxy.become('refusing');
    await page.see('this may be out of date');
    await site.admin.createUser({ nickname: 'Missed' });
    await page.follow('Roles');
    await page.getByRole('button', { name: 'Try again' }).waitFor();
    await page.goBack();
    proxy.become('open');
    await page.row('Missed').waitFor();
    await page.getByText('this may be out of date').waitFor({ state: 'detached' });
  });
});
