import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test } from '@jest/globals';
import { userWith } from '../../support/access.js';
import { sharedApp } from '../../support/app.js';
import { codeOf, ERRORS, PASSWORD, problems } from '../../support/client.js';
import { importedUsers, importText, removeImported } from '../../support/transfer.js';

const t = sharedApp();
beforeEach(() => removeImported(t));
const places = ({ problems }) => problems.map((problem) => problem.split(':')[0]);

describe('invalid rows', () => {
  const MIXED = `email,country,address
a@example.com,CH,"two
lines"
nobody,Atlantis,=1+1

A@example.com,,
b@example.com,FR,Rue 1, Paris
c@example.com,,
`;

  test('are all reported by line and field, and nothing is imported', async () => {
    const result = await importText(t, MIXED);
    expect(places(result)).toEqual(['4 email', '4 country', '7 null', '6 email']);
    expect(result).toMatchObject({ isWritten: false, rows: 5, invalid: 3, rejectsFile: null });
    expect(result.problems[3]).toContain('line 2');
    expect(await importedUsers(t)).toEqual([]);
  });

  test('can be skipped into a file that is fit to correct and import', async () => {
    const { created, rejectsFile } = await importText(t, MIXED, { skipInvalid: true });
    expect(created).toBe(2);
    const rejects = readFileSync(rejectsFile, 'utf8');
    expect(rejects).toContain(`"'=1+1"`);
    const corrected = rejects.replace('"nobody","Atlantis"', 'd@example.com,IT').replace('"Rue 1","Paris"', 'Paris');
    expect(await importText(t, corrected)).toMatchObject({ created: 2, skipped: 1, ignoredColumns: ['import_error'] });
    expect((await importedUsers(t)).at(-1)).toMatchObject({ email: 'd@example.com', address: '=1+1' });
  });

  test('in JSON Lines do not hide the rows after them', async () => {
    const result = await importText(
      t,
      '{"email": "a@example.com", hunter2\n{"email": "b@example.com", "id": 12345678901234567890}\n[]',
      { skipInvalid: true },
    );
    expect(places(result)).toEqual(['1 null', '3 null']);
    expect(await importedUsers(t)).toMatchObject([{ externalId: '12345678901234567890' }]);
  });
});

describe('users who are already there', () => {
  const FIRST = `email,username,nickname,password\na@example.com,ada,One,${PASSWORD}\n,bob,One,\n`;
  const SECOND = `email,username,nickname,password\nA@example.com,ada,Two,${PASSWORD}\n,bob,One,\nc@example.com,,,\n`;
  beforeEach(() => importText(t, FIRST));

  test('are skipped by default, as a dry run foretells', async () => {
    expect(await importText(t, SECOND, { dryRun: true })).toMatchObject({ created: 1, skipped: 2, isWritten: false });
    expect(await importText(t, SECOND)).toMatchObject({ created: 1, updated: 0, skipped: 2, isWritten: true });
  });

  test("are updated in the file's columns only, once, and stay signed in", async () => {
    const ada = await t.stranger.login('ada');
    await ada.updateUser(ada.id, { lastName: 'Byron' });
    const changes = t.admin.watch({ after: await t.admin.changeCursor() });
    expect(await importText(t, SECOND, { onConflict: 'update' })).toMatchObject({ created: 1, updated: 1, skipped: 1 });
    expect(await changes.take(2)).toMatchObject([
      { kind: 'CREATED' },
      { kind: 'UPDATED', changedFields: ['email', 'nickname'] },
    ]);
    expect(await ada.ask('{ me { nickname lastName } }')).toEqual({ nickname: 'Two', lastName: 'Byron' });
    expect(await importText(t, SECOND, { onConflict: 'update' })).toMatchObject({ created: 0, updated: 0, skipped: 3 });
  });

  test('fail the whole file on request', async () => {
    expect(places(await importText(t, SECOND, { onConflict: 'fail' }))).toEqual([
      '2 email',
      '2 username',
      '3 username',
    ]);
    expect(await importedUsers(t)).toHaveLength(2);
  });

  test('are never confused with someone else who has the username', async () => {
    for (const onConflict of ['skip', 'update']) {
      expect(places(await importText(t, 'email,username\nother@example.com,ADA\n', { onConflict }))).toEqual([
        '2 username',
      ]);
    }
  });
});

test("an old user's change is dated now, so that retention keeps it", async () => {
  const after = await t.admin.changeCursor();
  await importText(t, 'email,created_at\na@example.com,2001-01-01T00:00Z\n');
  const { occurredAt, user } = await t.admin.watch({ after }).next();
  expect([user.createdAt, user.updatedAt]).toEqual(Array(2).fill('2001-01-01T00:00:00.000Z'));
  expect(occurredAt >= t.admin.user.createdAt).toBe(true);
});

test('rows that could only fail halfway are found before anything is written', async () => {
  const { id, email } = await t.admin.createUser();
  const content = `id,email,status\n,new@example.com,\n${id},moved@example.com,\n,${email},\n,${t.admin.user.email},inactive\n`;
  expect(places(await importText(t, content, { onConflict: 'update' }))).toEqual(['4 user', '5 status']);
  expect(await importedUsers(t)).toMatchObject([{ email }]);
});

test('an erased id that comes back goes on from its last version', async () => {
  const { id } = await t.admin.createUser();
  await t.admin.must(`mutation { eraseUser(id: "${id}") { ${ERRORS} } }`);
  await t.admin.changeCursor();
  await importText(t, `id,email\n${id},back@example.com\n`);
  expect(await importedUsers(t)).toMatchObject([{ id, version: 3 }]);
});

test("NULL is a database's word for nothing, unless it stands alone as a surname", async () => {
  const content =
    'email,username,last name,phone\na@example.com,NULL,NULL,"=""079"""\nb@example.com,,NULL,\nc@example.com,,,4.17912E+10\n';
  expect(places(await importText(t, content, { skipInvalid: true }))).toEqual(['4 phone']);
  expect(await importedUsers(t)).toMatchObject([
    { username: null, lastName: null, phone: '079' },
    { lastName: 'NULL' },
  ]);
});

describe('importUsers', () => {
  const IMPORT = `mutation ($users: [ImportUserInput!]!, $onConflict: OnConflict) {
    importUsers(users: $users, onConflict: $onConflict) { created updated skipped ${ERRORS} } }`;
  const many = (count: number) => Array.from({ length: count }, (_, index) => ({ email: `u${index}@example.com` }));

  test('takes up to 1,000, and two runs at once import each user once', async () => {
    expect(problems(await t.admin.ask(IMPORT, { users: many(1001) }))).toEqual(['users INVALID']);
    const runs = await Promise.all([1, 2].map(() => t.admin.must(IMPORT, { users: many(1000) })));
    expect(runs.map(({ created, skipped }) => [created, skipped]).sort()).toEqual([
      [0, 1000],
      [1000, 0],
    ]);
  });

  test('is all or nothing', async () => {
    const users = [...many(1), { email: 'U0@example.com' }, { username: 'x', passwordHash: 'y' }];
    expect(problems(await t.admin.ask(IMPORT, { users }))).toEqual([
      'users.1.email TAKEN',
      'users.2.username INVALID',
      'users.2.passwordHash INVALID',
    ]);
    const clash = { users: [...many(1), { email: t.admin.user.email }], onConflict: 'FAIL' };
    expect(problems(await t.admin.ask(IMPORT, clash))).toEqual(['users.1.email TAKEN']);
    expect(await importedUsers(t)).toEqual([]);
  });

  test('cannot overwrite someone who holds more', async () => {
    const helpdesk = await userWith(t.admin, ['users:write']);
    const twice = [{ id: helpdesk.id, email: 'one@example.com' }, { email: helpdesk.user.email }];
    expect(problems(await t.admin.ask(IMPORT, { users: twice, onConflict: 'UPDATE' }))).toEqual(['users.1.id TAKEN']);
    for (const user of [
      { email: t.admin.user.email, password: PASSWORD },
      { id: t.admin.id, email: 'mine@example.com' },
    ]) {
      expect(codeOf(await helpdesk.request(IMPORT, { users: [user], onConflict: 'UPDATE' }))).toBe('FORBIDDEN');
    }
  });
});
