import { expect, test } from '@jest/globals';
import { createGroup, createKey, createRole, userWith } from '../../support/access.js';
import { sharedApp, startApp } from '../../support/app.js';
import { codeOf, ERRORS, uniqueName } from '../../support/client.js';
import { eventually } from '../../support/eventually.js';

const t = sharedApp();
const DAY = 86_400_000;
const namesFor = (client, ids: string[]) =>
  client.ask('query ($ids: [ID!]!) { names(ids: $ids) { typeName name } }', { ids });

test('the console is served at any depth under a strict policy, and a setting turns it off', async () => {
  const response = await t.stranger.fetch('/console/users/any');
  expect(response.headers.get('content-security-policy')).toContain("default-src 'none'");
  expect(await response.text()).toContain('src="../../console/assets/console.js"');

  const { stranger } = await startApp({ CONSOLE: 'off' });
  const paths = ['/console', '/console/users', '/console/login', '/account/login'];
  expect(await Promise.all(paths.map(async (path) => (await stranger.fetch(path)).status))).toEqual([
    404, 404, 404, 200,
  ]);
});

test('the unfiltered total is exact through every kind of write, and its writers share no lock', async () => {
  async function expectExact() {
    const { data } = await t.admin.request(
      '{ live: users { totalCount } all: users(includeDeleted: true) { totalCount } }',
    );
    const [counted] = await t.sql`select (count(*) - count(deleted_at))::int as live, count(*)::int as all from users`;
    expect({ live: data.live.totalCount, all: data.all.totalCount }).toEqual(counted);
  }
  const users = await Promise.all(Array.from({ length: 8 }, () => t.admin.createUser()));
  await Promise.all(users.slice(0, 5).map(({ id }) => t.admin.deleteUser(id)));
  await t.admin.restoreUser(users[0].id);
  for (const { id } of [users[1], users[7]]) await t.admin.must(`mutation { eraseUser(id: "${id}") { ${ERRORS} } }`);
  await expectExact();
  const deleted = await t.admin.ask(
    '{ users(includeDeleted: true, filter: {deletedAt: {isNull: false}}) { nodes { id } } }',
  );
  expect(deleted.nodes.map(({ id }) => id).sort()).toEqual(
    users
      .slice(2, 5)
      .map(({ id }) => id)
      .sort(),
  );

  await t.sql`insert into user_counts select -n, 2 * (n % 2) - 1, 0 from generate_series(1, 200) n`;
  await t.app.database.driver.begin(async (open) => {
    await open`insert into users (id, username, created_at, updated_at) values (gen_random_uuid(), 'uncommitted', now(), now())`;
    // Neither would return if it had to wait for the open transaction.
    await t.admin.createUser();
    await t.app.userCounts.removeExpired();
    await expectExact();
  });
  expect((await t.sql`select from user_counts`).length).toBeLessThan(20);
  await expectExact();
});

test('activity counts by day in UTC', async () => {
  const { admin, stranger, sql } = await startApp({}, DAY / 2 - (Date.now() % DAY));
  const { user } = await stranger.signUp();
  await stranger.tryLogin(user.email, 'not the password');
  for (const days of [1, 40])
    await sql`update users set created_at = created_at - ${days} * interval '1 day' where id = ${(await admin.createUser()).id}`;
  await admin.deleteUser((await admin.createUser()).id);

  const day = (ago: number, users: number, count: number) => ({
    date: new Date(Date.parse(user.createdAt) - ago * DAY).toISOString().slice(0, 10),
    ...{ users, signUps: count, logins: count, failedLogins: count },
  });
  expect(await admin.ask('{ activity(days: 3) { date users signUps logins failedLogins } }')).toEqual([
    day(2, 1, 0),
    day(1, 2, 0),
    day(0, 4, 1),
  ]);
  expect(codeOf(await admin.request('{ activity(days: 91) { date } }'))).toBe('BAD_USER_INPUT');
});

test('names tell no more than the caller may read', async () => {
  const things = [
    await t.admin.createUser({ firstName: 'Ada', lastName: 'Byron' }),
    await t.admin.createUser({ email: 'nameless@example.com' }),
    await t.admin.createUser({ nickname: 'Asleep', status: 'INACTIVE' }),
    { id: await createGroup(t.admin, [], 'Named group') },
    await createKey(t.admin, []),
  ];
  const seenBy = async (client) =>
    (
      await namesFor(
        client,
        things.map(({ id }) => id),
      )
    ).map(({ typeName, name }) => `${typeName} ${name}`);
  expect(await seenBy(t.admin)).toEqual([
    'User Ada Byron',
    'User nameless@example.com',
    'User Asleep',
    'Group Named group',
    'ApiKey A service',
  ]);
  expect(await seenBy(await userWith(t.admin, ['audit:read']))).toEqual([
    'PublicUser Ada Byron',
    'Group Named group',
    'ApiKey A service',
  ]);
  expect(await seenBy(await t.stranger.signUp())).toEqual(['PublicUser Ada Byron']);
  await expect(namesFor(t.admin, Array(501).fill(t.admin.id))).rejects.toThrow('BAD_USER_INPUT');
});

test('a caller learns their permissions and their groups, and names are searched', async () => {
  const [mine] = [await createGroup(t.admin, [], 'Zürich 100%'), await createGroup(t.admin, [], 'Zurich Nord')];
  const manager = await userWith(t.admin, ['access:manage'], `group:${mine}`);
  expect((await manager.ask('{ grantedGroups { nodes { id canManage } } }')).nodes).toEqual([
    { id: mine, canManage: true },
  ]);
  expect(
    (await (await userWith(t.admin, ['other'], `group:${mine}`)).ask('{ grantedGroups { nodes { id } } }')).nodes,
  ).toEqual([]);

  const heldBy = async (client) =>
    (await client.ask('{ permissions { name isHeld } }')).filter(({ isHeld }) => isHeld).map(({ name }) => name);
  expect([await heldBy(manager), await heldBy(await createKey(t.admin, ['access:manage']))]).toEqual([
    [],
    ['access:read', 'access:manage'],
  ]);

  const count = async (list: string, search: string) =>
    (await t.admin.ask(`{ ${list}(search: "${search}") { totalCount } }`)).totalCount;
  await createRole(t.admin, [], `Überall ${uniqueName()}`);
  expect([await count('groups', 'ZURICH'), await count('groups', '%'), await count('roles', 'uberall')]).toEqual([
    2, 1, 1,
  ]);
});

test('the audit log is filtered by person and time, and a time leads to a cursor', async () => {
  const me = await t.stranger.signUp();
  t.advanceClock(60_000);
  const { user } = await t.admin.updateUser(me.id, { status: 'INACTIVE' });
  const time = new Date(Date.parse(user.updatedAt) - 1000).toISOString();
  const actions = async (more: string) =>
    (await t.admin.ask(`{ auditEvents(involvedId: "${me.id}" ${more}) { nodes { action } } }`)).nodes.map(
      ({ action }) => action,
    );
  expect([await actions(`since: "${time}"`), await actions(`until: "${time}"`)]).toEqual([
    ['USER_DEACTIVATED'],
    ['SIGNED_UP'],
  ]);

  const end = await t.admin.changeCursor();
  const after = await t.admin.ask(`{ changeCursorAt(time: "${time}") }`);
  expect((await t.admin.ask(`{ userChanges(after: "${after}") { nodes { changedFields } } }`)).nodes).toEqual([
    { changedFields: ['status'] },
  ]);
  expect(await t.admin.ask('{ changeCursorAt(time: "2999-01-01T00:00:00Z") }')).toBe(end);
});

test('mail that is stuck is counted, with its cause and without its recipient', async () => {
  const { admin, stranger } = await startApp({ SMTP_URL: 'smtp://127.0.0.1:1' });
  await stranger.signUp();
  await eventually(async () =>
    expect(await admin.ask('{ mailQueue { isSetUp waiting stuck lastError } }')).toEqual({
      ...{ isSetUp: true, waiting: 1, stuck: 1 },
      lastError: expect.stringMatching(/^[^@]*SMTP_URL[^@]*$/),
    }),
  );
});
