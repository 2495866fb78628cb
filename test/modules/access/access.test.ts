import { describe, expect, test } from '@jest/globals';
import { DAY } from '../../../src/platform/clock.js';
import {
  ADMINISTRATOR,
  createGroup,
  createKey,
  createRole,
  GRANT,
  JOIN,
  LEAVE,
  REVOKE,
  userWith,
} from '../../support/access.js';
import { sharedApp, startApp } from '../../support/app.js';
import { codeOf, ERRORS, PASSWORD, problems, uniqueName } from '../../support/client.js';
import { everythingStored } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { startProxy } from '../../support/proxy.js';

const t = sharedApp();
const LIST = '{ users(first: 1) { nodes { id } } }';
const CAN =
  'query ($userId: ID!, $permission: String!, $resource: String) { can(userId: $userId, permission: $permission, resource: $resource) }';
const call = (client, mutation: string) => client.request(`mutation { result: ${mutation} { ${ERRORS} } }`);

describe('grants', () => {
  test("an app's own permission reaches a user directly or through a group, app-wide or on one resource", async () => {
    const me = await t.stranger.signUp();
    const can = (resource?: string) => me.ask(CAN, { userId: me.id, permission: 'invoices:approve', resource });
    const roleId = await createRole(t.admin, ['invoices:approve']);
    await t.admin.must(GRANT, { input: { roleId, userId: me.id, resource: 'invoice:7' } });
    expect([await can(), await can('invoice:7'), await can('invoice:8')]).toEqual([false, true, false]);

    const groupId = await createGroup(t.admin, [me.id]);
    await t.admin.must(GRANT, { input: { roleId, groupId } });
    expect([await can(), await can('invoice:8')]).toEqual([true, true]);
    expect(await me.ask('{ me { roles { nodes { id } } groups { totalCount nodes { id } } } }')).toEqual({
      roles: { nodes: [{ id: roleId }] },
      groups: { totalCount: 1, nodes: [{ id: groupId }] },
    });
    expect((await me.ask(`{ roleGrants(userId: "${me.id}") { nodes { resource role { id } } } }`)).nodes).toEqual([
      { resource: 'invoice:7', role: { id: roleId } },
      { resource: null, role: { id: roleId } },
    ]);
    expect(await t.admin.ask(`{ users(filter: {groupId: "${groupId}"}) { nodes { id } } }`)).toEqual({
      nodes: [{ id: me.id }],
    });

    await t.admin.updateUser(me.id, { status: 'INACTIVE' });
    expect(await t.admin.ask(CAN, { userId: me.id, permission: 'invoices:approve' })).toBe(false);
    expect(await t.admin.ask(CAN, { userId: t.admin.id, permission: 'anything:else', resource: 'x' })).toBe(true);
  });

  test('someone can manage one group only', async () => {
    const [mine, other] = [await createGroup(t.admin), await createGroup(t.admin)];
    const manager = await userWith(t.admin, ['access:manage'], `group:${mine.toUpperCase()}`);
    await manager.must(JOIN, { groupId: mine, userIds: [t.admin.id] });
    expect(await manager.ask(`{ group(id: "${mine}") { members { totalCount } } }`)).toEqual({
      members: { totalCount: 1 },
    });
    expect(codeOf(await manager.request(JOIN, { groupId: other, userIds: [manager.id] }))).toBe('FORBIDDEN');
    expect(codeOf(await manager.request(GRANT, { input: { roleId: manager.roleId, userId: manager.id } }))).toBe(
      'FORBIDDEN',
    );
  });

  test('bad input is named', async () => {
    const name = uniqueName();
    const [groupId, roleId] = [await createGroup(t.admin, [], name), await createRole(t.admin, [], name)];
    const refusals = async (mutation) => problems((await call(t.admin, mutation)).data.result);
    expect(await refusals(`createGroup(input: {name: "${name.toUpperCase()}"})`)).toEqual(['name TAKEN']);
    expect(await refusals('createRole(input: {name: " ", permissions: ["two words"]})')).toEqual([
      'name INVALID',
      'permissions INVALID',
    ]);
    expect(await refusals(`addGroupMembers(groupId: "${groupId}", userIds: ["${roleId}"])`)).toEqual([
      'userIds NOT_FOUND',
    ]);
    expect(await refusals(`grantRole(input: {roleId: "${roleId}", resource: ""})`)).toEqual([
      'userId INVALID',
      'resource INVALID',
    ]);
    expect(await refusals(`revokeRole(input: {roleId: "${roleId}", groupId: "${groupId}"})`)).toEqual([
      'null NOT_FOUND',
    ]);
    expect(await refusals(`deleteRole(id: "${ADMINISTRATOR}")`)).toEqual(['id INVALID']);
  });

  test("a login's payload shows the user's own groups, and nothing more to the rest of the request", async () => {
    const { user } = await t.stranger.signUp();
    await createGroup(t.admin, [user.id]);
    const query = `mutation { login(input: {identifier: "${user.email}", password: "${PASSWORD}"}) {
      user { groups { nodes { members { nodes { id } } } } } } }`;
    for (let run = 0; run < 3; run++) {
      expect((await t.stranger.ask(query)).user.groups.nodes).toEqual([{ members: { nodes: [{ id: user.id }] } }]);
    }
    expect(codeOf(await t.stranger.request(query.replace(/}$/, 'logout { __typename } }')))).toBe('UNAUTHENTICATED');
  });

  test('nested lists page separately, in a constant number of statements', async () => {
    const { admin, DATABASE_URL } = await startApp();
    const users = [];
    for (let count = 0; count < 12; count++) users.push((await admin.createUser()).id);
    const groupIds = [await createGroup(admin, users), await createGroup(admin, users.slice(0, 3))];
    let statements = 0;
    const proxy = await startProxy(
      DATABASE_URL,
      (bytes) => (statements += String(bytes).split('as parent(id)').length - 1),
    );
    const counted = await startApp({ DATABASE_URL: proxy.url });

    const { nodes } = await counted.admin.ask(
      '{ users(offset: 1) { nodes { groups(last: 1) { totalCount nodes { id members(first: 2) { nodes { id } } } } } } }',
    );
    const members = { nodes: users.slice(0, 2).map((id) => ({ id })) };
    expect(nodes).toEqual(
      users.map((_, index) => ({
        groups: { totalCount: index < 3 ? 2 : 1, nodes: [{ id: groupIds[index < 3 ? 1 : 0], members }] },
      })),
    );
    expect(statements).toBe(3);
  });
});

describe('nobody gains what they do not hold', () => {
  test('through roles, groups or keys', async () => {
    const manager = await userWith(t.admin, ['access:manage']);
    const [strong, groupId] = [await createRole(t.admin, ['users:read']), await createGroup(t.admin)];
    await t.admin.must(GRANT, { input: { roleId: strong, groupId, resource: 'anything' } });
    for (const mutation of [
      `grantRole(input: {roleId: "${strong}", userId: "${manager.id}"})`,
      `grantRole(input: {roleId: "${ADMINISTRATOR}", userId: "${manager.id}", resource: "group:${groupId}"})`,
      `revokeRole(input: {roleId: "${ADMINISTRATOR}", userId: "${t.admin.id}"})`,
      'createRole(input: {name: "all", permissions: ["*"]})',
      `updateRole(id: "${manager.roleId}", input: {permissions: ["access:manage", "users:read"]})`,
      `updateRole(id: "${strong}", input: {permissions: []})`,
      `deleteRole(id: "${strong}")`,
      `addGroupMembers(groupId: "${groupId}", userIds: ["${manager.id}"])`,
      `deleteGroup(id: "${groupId}")`,
      'createApiKey(input: {name: "k", permissions: ["users:read"]})',
    ]) {
      expect([mutation, codeOf(await call(manager, mutation))]).toEqual([mutation, 'FORBIDDEN']);
    }
    await manager.must(GRANT, { input: { roleId: manager.roleId, groupId } });
  });

  test('through someone who holds more', async () => {
    const helpdesk = await userWith(t.admin, ['users:write', 'users:erase']);
    const [boss, gone] = [await userWith(t.admin, ['invoices:approve']), await userWith(t.admin, ['audit:read'])];
    await t.admin.deleteUser(gone.id);
    for (const mutation of [
      `updateUser(id: "${boss.id}", input: {email: "mine@example.com"})`,
      `updateUser(id: "${boss.id}", input: {nickname: "x"})`,
      `updateUser(id: "${boss.id}", input: {})`,
      `replaceUser(id: "${boss.id}", input: {email: "mine@example.com"})`,
      `setUserPassword(id: "${boss.id}", password: "${PASSWORD}")`,
      `removeSecondFactor(id: "${boss.id}")`,
      `deleteUser(id: "${boss.id}")`,
      `eraseUser(id: "${boss.id}")`,
      `restoreUser(id: "${gone.id}")`,
    ]) {
      expect([mutation, codeOf(await call(helpdesk, mutation))]).toEqual([mutation, 'FORBIDDEN']);
    }
    expect(problems(await helpdesk.deleteUser((await t.stranger.signUp()).id))).toEqual([]);
  });
});

describe('the last administrator', () => {
  test('cannot be removed in any way', async () => {
    const { admin } = await startApp();
    const groupId = await createGroup(admin, [admin.id]);
    await admin.must(GRANT, { input: { roleId: ADMINISTRATOR, groupId } });
    await admin.must(REVOKE, { input: { roleId: ADMINISTRATOR, userId: admin.id } });
    for (const mutation of [
      `deleteUser(id: "${admin.id}")`,
      `eraseUser(id: "${admin.id}")`,
      `updateUser(id: "${admin.id}", input: {status: INACTIVE})`,
      `removeGroupMembers(groupId: "${groupId}", userIds: ["${admin.id}"])`,
      `deleteGroup(id: "${groupId}")`,
      `revokeRole(input: {roleId: "${ADMINISTRATOR}", groupId: "${groupId}"})`,
    ]) {
      expect(problems((await call(admin, mutation)).data.result)).toEqual(['null LAST_ADMINISTRATOR']);
    }
  });

  test('survives requests at the same moment', async () => {
    const { admin } = await startApp();
    const key = await createKey(admin, ['*']);
    const ids = [admin.id];
    while (ids.length < 6) ids.push((await key.createUser()).id);
    for (const userId of ids) await key.must(GRANT, { input: { roleId: ADMINISTRATOR, userId } });
    const payloads = await Promise.all(
      ids.map((userId, index) =>
        index % 2 ? key.deleteUser(userId) : key.ask(REVOKE, { input: { roleId: ADMINISTRATOR, userId } }),
      ),
    );
    expect(payloads.flatMap(problems)).toEqual(['null LAST_ADMINISTRATOR']);
  });
});

describe('a change of access', () => {
  test.each([
    ['logout', ({ user }) => call(user, 'logout'), 'UNAUTHENTICATED'],
    ['deactivation', ({ user }) => t.admin.updateUser(user.id, { status: 'INACTIVE' }), 'UNAUTHENTICATED'],
    ['deletion', ({ user }) => t.admin.deleteUser(user.id), 'UNAUTHENTICATED'],
    ['leaving the group', ({ user, groupId }) => t.admin.must(LEAVE, { groupId, userIds: [user.id] }), 'FORBIDDEN'],
    ['a revoked grant', ({ roleId, groupId }) => t.admin.must(REVOKE, { input: { roleId, groupId } }), 'FORBIDDEN'],
    [
      'an edited role',
      ({ roleId }) => call(t.admin, `updateRole(id: "${roleId}", input: {permissions: []})`),
      'FORBIDDEN',
    ],
    ['a gain', ({ user }) => t.admin.must(GRANT, { input: { roleId: ADMINISTRATOR, userId: user.id } }), undefined],
  ])('%s applies at once here, then elsewhere, and closes the sockets concerned', async (_, change, code) => {
    // Nothing listens on this port: access changes must not depend on Redis.
    const other = await startApp({ DATABASE_URL: t.DATABASE_URL, REDIS_URL: 'redis://127.0.0.1:1' });
    const user = await t.stranger.signUp();
    const [roleId, groupId] = [await createRole(t.admin, ['users:read']), await createGroup(t.admin, [user.id])];
    await t.admin.must(GRANT, { input: { roleId, groupId } });
    const elsewhere = user.with({ url: other.url });
    const [sockets, bystander] = [[user.socket(), elsewhere.socket()], other.admin.socket()];
    await Promise.all([
      user.ask(LIST),
      elsewhere.ask(LIST),
      ...[bystander, ...sockets].map(({ connected }) => connected),
    ]);

    await change({ user, roleId, groupId });
    expect(codeOf(await user.request(LIST))).toBe(code);
    expect(await Promise.all(sockets.map(({ closed }) => closed))).toEqual([4403, 4403]);
    expect(codeOf(await elsewhere.request(LIST))).toBe(code);
    expect(await bystander.run('{ me { id } }').next()).toEqual({ id: t.admin.id });
  });
});

describe('API keys', () => {
  test('hold their chosen permissions until revoked, and are stored hashed', async () => {
    const key = await createKey(t.admin, ['users:read', 'access:manage']);
    expect((await key.ask(LIST)).nodes).toHaveLength(1);
    expect(await key.ask('{ me { id } }')).toBeNull();
    await expect(key.createUser()).rejects.toThrow('FORBIDDEN');
    await expect(createKey(key, [])).rejects.toThrow('FORBIDDEN');
    expect(await everythingStored(t.sql)).not.toContain(key.token);

    const socket = key.socket();
    await socket.connected;
    await call(t.admin, `revokeApiKey(id: "${key.id}")`);
    expect(codeOf(await key.request(LIST))).toBe('UNAUTHENTICATED');
    expect(await socket.closed).toBe(4403);
  });

  test('expire', async () => {
    const { admin, advanceClock } = await startApp();
    await expect(createKey(admin, [], '2020-01-01T00:00Z')).rejects.toThrow('future');
    const key = await createKey(admin, ['users:read'], new Date(Date.now() + DAY).toISOString());
    await key.ask(LIST);
    advanceClock(DAY);
    expect(codeOf(await key.request(LIST))).toBe('UNAUTHENTICATED');
  });
});

test('the audit log tells who did what from where, until retention', async () => {
  const { admin, stranger, app, advanceClock, sql } = await startApp();
  const { user } = await stranger.signUp();
  await stranger.with({ headers: { 'x-request-id': 'guess-1' } }).tryLogin(user.email, 'a wrong password');
  await stranger.login(user.email);
  await call(admin, `setUserPassword(id: "${user.id}", password: "another good password")`);
  await admin.must(GRANT, { input: { roleId: ADMINISTRATOR, userId: user.id } });

  const { nodes } = await admin.ask(
    `{ auditEvents(subjectId: "${user.id}") { nodes { action actorId address requestId details { name value } } } }`,
  );
  expect(nodes.toReversed()).toMatchObject([
    { action: 'SIGNED_UP', actorId: user.id },
    { action: 'LOGIN_FAILED', actorId: null, address: '127.0.0.1', requestId: 'guess-1' },
    { action: 'LOGIN_SUCCEEDED', actorId: user.id },
    { action: 'PASSWORD_CHANGED', actorId: admin.id },
    {
      action: 'ROLE_GRANTED',
      actorId: admin.id,
      details: expect.arrayContaining([{ name: 'name', value: 'administrator' }]),
    },
  ]);
  expect(await admin.ask('{ auditEvents(actions: [LOGIN_FAILED]) { totalCount } }')).toEqual({ totalCount: 1 });

  advanceClock(91 * DAY);
  await app.housekeeping.run();
  await eventually(async () => expect(await sql`select from audit_events`).toHaveLength(0));
});
