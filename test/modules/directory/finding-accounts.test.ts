import { beforeAll, expect, test } from '@jest/globals';
import { createGroup, createKey, createRole, GRANT } from '../../support/access.js';
import { sharedApp } from '../../support/app.js';
import { codeOf, ERRORS } from '../../support/client.js';

const t = sharedApp({ PUBLIC_DIRECTORY: 'everyone' });
const FIND = `query ($search: String, $filter: UserFilter) { users(search: $search, filter: $filter) { nodes { username } } }`;
const find = async (variables) =>
  (await t.admin.ask(FIND, variables)).nodes
    .flatMap(({ username }) => username ?? [])
    .sort()
    .join(' ');

const IDS = Object.fromEntries(
  ['ada', 'bob', 'cem', 'dan'].map((name, index) => [name, `0193e4a2-7c1b-7d3e-9f40-5a6b7c8d9e0${index}`]),
);
const [JANUARY, JUNE] = ['2024-01-01T00:00:00Z', '2024-06-01T00:00:00Z'];

beforeAll(async () => {
  const people = {
    ada: {
      phone: '+41 (0)44 668 18 00',
      externalId: 'auth0|Ab1',
      emailVerified: true,
      appMetadata: { plan: 'gold', seats: 3 },
    },
    bob: { phone: '079/123.45.45', userMetadata: { tags: ['a', 'b'], ui: { theme: 'dark', size: 1 } } },
    cem: { phone: '\u202A+1 (212) 555\u20110100\u202C', appMetadata: { plan: 'free' } },
    dan: { nickname: '2125550100' },
  };
  const users = Object.entries(people).map(([username, more]) => ({
    id: IDS[username],
    username,
    email: `${username}@example.com`,
    ...more,
  }));
  await t.admin.must(`mutation ($users: [ImportUserInput!]!) { importUsers(users: $users) { ${ERRORS} } }`, { users });
  await t.sql`insert into last_logins values (${IDS.ada}, ${JANUARY}), (${IDS.bob}, ${JUNE})`;
});

test.each([
  [{ phone: { eq: '+41446681800' } }, 'ada'],
  [{ phone: { in: ['079 123 45 45', '１-212-555-0100'] } }, 'bob cem'],
  [{ phone: { ne: '41 44 6681800' } }, 'bob cem dan'],
  [{ phone: { startsWith: '+41 44' } }, 'ada'],
  [{ phone: { endsWith: '45 45' } }, 'bob'],
  [{ phone: { contains: '68-18' } }, 'ada'],
  [{ phone: { contains: '%' } }, ''],
  [{ phone: { isNull: true } }, 'dan'],
  [{ externalId: { eq: 'auth0|Ab1' } }, 'ada'],
  [{ emailVerified: true }, 'ada'],
  [{ emailVerified: false }, 'bob cem dan'],
  [{ appMetadata: { plan: 'gold' } }, 'ada'],
  [{ appMetadata: { seats: '3' } }, ''],
  [{ appMetadata: {} }, 'ada bob cem dan'],
  [{ not: { appMetadata: { plan: 'gold' } } }, 'bob cem dan'],
  [{ userMetadata: { tags: ['b'], ui: { theme: 'dark' } } }, 'bob'],
  [{ userMetadata: { plan: 'gold' } }, ''],
  [{ lastLoginAt: { lt: JUNE } }, 'ada'],
  [{ lastLoginAt: { gt: JANUARY, lte: JUNE } }, 'bob'],
  [{ lastLoginAt: { isNull: true } }, 'cem dan'],
  [{ lastLoginAt: { isNull: false } }, 'ada bob'],
  [{ lastLoginAt: { isNull: true, lt: JUNE } }, ''],
  [{ lastLoginAt: { ne: JUNE } }, 'ada cem dan'],
  [{ not: { lastLoginAt: { gte: JUNE } } }, 'ada cem dan'],
  [{ not: { lastLoginAt: { isNull: true } } }, 'ada bob'],
  [{ or: [{ lastLoginAt: { lt: JUNE } }, { lastLoginAt: { isNull: true } }] }, 'ada cem dan'],
])('the filter %j finds %j', async (filter, names) => {
  expect(await find({ filter })).toBe(names);
});

test.each([
  ['+41 44 668 18 00', 'ada'],
  ['0041446681800', 'ada'],
  ['044 668 18 00', 'ada'],
  ['+41 44 668', 'ada'],
  ['+41 79 123 45 45', 'bob'],
  ['+1 312 555 0100', ''],
  ['2125550100', 'cem dan'],
  ['18 00', ''],
  [` ${IDS.bob.toUpperCase()} `, 'bob'],
  ['AUTH0|ab1', 'ada'],
  ['auth0', ''],
])('the search %j finds %j', async (search, names) => {
  expect(await find({ search })).toBe(names);
});

test.each(['+41 44 668 18 00', 'auth0|Ab1'])('the public directory does not find %j', async (search) => {
  expect(await t.stranger.ask(`{ publicUsers(search: "${search}") { totalCount } }`)).toEqual({ totalCount: 0 });
});

test('a role counts if it is held app-wide, directly or through a group', async () => {
  const roleId = await createRole(t.admin, ['invoices:approve']);
  const grant = (input) => t.admin.must(GRANT, { input: { roleId, ...input } });
  expect(await find({ filter: { roleId } })).toBe('');
  await grant({ userId: IDS.ada });
  await grant({ groupId: await createGroup(t.admin, [IDS.ada, IDS.bob]) });
  await grant({ userId: IDS.cem, resource: 'invoice:1' });
  await grant({ groupId: await createGroup(t.admin, [IDS.dan]), resource: 'invoice:1' });
  expect(await find({ filter: { roleId } })).toBe('ada bob');
  expect(await find({ filter: { not: { roleId } } })).toBe('cem dan');
});

test('asking for a role takes `access:read`, however deep it is in the filter', async () => {
  const filter = { or: [{ not: { roleId: await createRole(t.admin, ['invoices:approve']) } }] };
  const reader = await createKey(t.admin, ['users:read']);
  expect(codeOf(await reader.request(FIND, { filter }))).toBe('FORBIDDEN');
  const stream = reader
    .socket()
    .run('subscription ($filter: UserFilter) { userStream(filter: $filter) { id } }', { filter });
  expect(codeOf(await stream.failure())).toBe('FORBIDDEN');
  expect(
    codeOf(await (await createKey(t.admin, ['users:read', 'access:read'])).request(FIND, { filter })),
  ).toBeUndefined();
});

test('refuses bad conditions by name', async () => {
  const filter = { lastLoginAt: { lt: null }, roleId: 'x', userMetadata: [1], appMetadata: { a: '\0' } };
  const { errors } = await t.admin.request(FIND, { filter });
  expect(errors[0].extensions.userErrors.map(({ field }) => field)).toEqual(
    ['lastLoginAt.lt', 'roleId', 'userMetadata', 'appMetadata'].map((field) => `filter.${field}`),
  );
});
