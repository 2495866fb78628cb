import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { decodeJwt } from 'jose';
import { MODULES } from '../../../src/app.js';
import { DAY, MINUTE } from '../../../src/platform/clock.js';
import { createGroup, createKey, createRole, GRANT, JOIN, LEAVE, REVOKE, userWith } from '../../support/access.js';
import { attempt, enableTotp } from '../../support/account.js';
import { sharedApp, startApp } from '../../support/app.js';
import { allChanges, applyChanges, CHANGED, CHANGES, storedState, typesIn } from '../../support/changes.js';
import { codeOf, ERRORS, PASSWORD, uniqueName } from '../../support/client.js';
import { everythingStored } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';

const t = sharedApp();
const erase = (client, id: string) => client.must(`mutation { eraseUser(id: "${id}") { ${ERRORS} } }`);
const remove = (what: string, id: string) => t.admin.ask(`mutation { delete${what}(id: "${id}") { ${ERRORS} } }`);

test('a reader who applies the log from the start ends with the state of the server', async () => {
  const { admin, stranger, sql } = await startApp({ SESSIONS_PER_USER: '2' });
  const people = [await stranger.signUp()];
  const [groups, roles] = [[await createGroup(admin)], [await createRole(admin, ['app:a'])]];
  const run = (client, mutation: string) => client.request(`mutation { ${mutation} { ${ERRORS} } }`);

  // Many are refused, as when their subject has gone. That must leave the log right too.
  const operations = {
    signUp: async () => people.push(await stranger.signUp()),
    login: ({ person }) => stranger.tryLogin(person.user.email),
    logout: ({ person }) => run(person, 'logout'),
    endAll: ({ person }) => run(person, 'endAllSessions'),
    enableTotp: ({ person }) => enableTotp(person).catch(() => undefined),
    removeTotp: ({ person }) => run(admin, `removeSecondFactor(id: "${person.id}")`),
    setPassword: ({ person }) => run(admin, `setUserPassword(id: "${person.id}", password: "${PASSWORD}")`),
    deleteUser: ({ person }) => admin.deleteUser(person.id),
    restoreUser: ({ person }) => admin.restoreUser(person.id),
    eraseUser: ({ person }) => run(admin, `eraseUser(id: "${person.id}")`),
    createGroup: async () => groups.push(await createGroup(admin)),
    renameGroup: ({ groupId }) => run(admin, `updateGroup(id: "${groupId}", input: {name: "${uniqueName()}"})`),
    deleteGroup: ({ groupId }) => run(admin, `deleteGroup(id: "${groupId}")`),
    join: ({ groupId, person }) => admin.ask(JOIN, { groupId, userIds: [person.id] }),
    leave: ({ groupId, person }) => admin.ask(LEAVE, { groupId, userIds: [person.id] }),
    createRole: async () => roles.push(await createRole(admin, ['app:b'])),
    changeRole: ({ roleId }) =>
      run(admin, `updateRole(id: "${roleId}", input: {permissions: ["${uniqueName()}"], isCustomerRole: true})`),
    deleteRole: ({ roleId }) => run(admin, `deleteRole(id: "${roleId}")`),
    grantUser: ({ roleId, person }) => admin.ask(GRANT, { input: { roleId, userId: person.id } }),
    grantGroup: ({ roleId, groupId }) => admin.ask(GRANT, { input: { roleId, groupId } }),
    grantOnGroup: ({ roleId, groupId, person }) =>
      admin.ask(GRANT, { input: { roleId, userId: person.id, resource: `group:${groupId}` } }),
    revoke: ({ roleId, person }) => admin.ask(REVOKE, { input: { roleId, userId: person.id } }),
  };
  const names = Object.keys(operations);
  const builders = names.filter((name) => /signUp|create|join|grant|enable/.test(name));
  const step = fc.tuple(fc.constantFrom(...names, ...builders), fc.nat(1), fc.nat(1), fc.nat(1));
  const recent = (list, age: number) => list.at(-1 - age) ?? list[0];

  // The steps of one moment run at the same time.
  const moments = fc.array(fc.array(step, { minLength: 1, maxLength: 4 }), { minLength: 20, maxLength: 20 });
  // One fixed run makes every type occur, however the random ones interleave.
  const everyType = `signUp enableTotp removeTotp setPassword deleteUser restoreUser renameGroup changeRole
    join grantUser grantGroup grantOnGroup deleteGroup deleteRole eraseUser`;
  const examples = [[everyType.split(/\s+/).map((name) => [[name, 0, 0, 0]])]];
  await fc.assert(
    fc.asyncProperty(moments, async (all) => {
      for (const steps of all) {
        await Promise.all(
          steps.map(([name, person, group, role]) =>
            operations[name]({
              person: recent(people, person),
              groupId: recent(groups, group),
              roleId: recent(roles, role),
            }),
          ),
        );
      }
      expect(applyChanges(await allChanges(admin))).toEqual(await storedState(sql));
    }),
    { seed: 15, numRuns: 7, examples, endOnFailure: true },
  );
  expect([...new Set(typesIn(await allChanges(admin)))].sort()).toEqual(
    Object.keys(MODULES.declared.changeTypes).sort(),
  );
});

test('a subscription gets what the feed has, and released readers get users alone', async () => {
  const after = await t.admin.changeCursor();
  const me = await t.stranger.signUp();
  await createGroup(t.admin, [me.id]);
  await t.stranger.tryLogin(me.user.email, 'not the password');
  await me.updateUser(me.id, { nickname: 'x' });

  const changes = await allChanges(t.admin, { after });
  expect(typesIn(changes)).toEqual([
    'USER_CREATED',
    'SESSION_STARTED',
    'GROUP_CREATED',
    'MEMBER_ADDED',
    'USER_UPDATED',
  ]);
  expect(changes[1]).toMatchObject({ userId: me.id, actorId: me.id, sessionId: decodeJwt(me.token).sid });
  expect(await t.admin.socket().run(CHANGED, { after }).take(5)).toEqual(changes);
  expect(changes.filter(({ kind }) => kind)).toMatchObject(await t.admin.watch({ after }).take(2));
  expect((await t.admin.watch({ after: changes[2].cursor }).next()).kind).toBe('UPDATED');
});

test('each reader sees the types that their permissions allow, and users their own', async () => {
  const [ofUsers, ofAccess] = [await createKey(t.admin, ['users:read']), await createKey(t.admin, ['access:read'])];
  const after = await t.admin.changeCursor();
  const [me, other] = [await userWith(t.admin, ['app:a']), await t.stranger.signUp()];
  await createGroup(t.admin, [me.id, other.id]);
  const seenBy = async (client, more = {}) => typesIn(await allChanges(client, { after, ...more }));

  expect(await seenBy(ofUsers)).toEqual(['USER_CREATED', 'SESSION_STARTED', 'USER_CREATED', 'SESSION_STARTED']);
  expect(await seenBy(ofAccess)).toEqual([
    'ROLE_CREATED',
    'ROLE_GRANTED',
    'GROUP_CREATED',
    'MEMBER_ADDED',
    'MEMBER_ADDED',
  ]);
  const own = ['USER_CREATED', 'SESSION_STARTED', 'ROLE_GRANTED', 'MEMBER_ADDED'];
  expect(await seenBy(me)).toEqual(own);
  expect(await seenBy(t.admin, { userId: me.id })).toEqual(own);
  expect(await seenBy(other, { types: ['MEMBER_ADDED', 'ROLE_GRANTED'] })).toEqual(['MEMBER_ADDED']);

  const live = me.socket().run(CHANGED, { after });
  expect(typesIn(await live.take(4))).toEqual(own);
  await other.updateUser(other.id, { nickname: 'not mine' });
  await me.updateUser(me.id, { nickname: 'mine' });
  expect((await live.next()).user.nickname).toBe('mine');

  for (const [client, variables] of [
    [me, { types: ['USER_CREATED', 'GROUP_CREATED'] }],
    [me, { userId: other.id }],
    [ofUsers, { types: ['ROLE_GRANTED'] }],
    [ofAccess, { types: ['SESSION_ENDED'] }],
    [await createKey(t.admin, ['app:a']), {}],
  ]) {
    expect(codeOf(await client.request(CHANGES, variables))).toBe('FORBIDDEN');
    expect(codeOf(await client.socket().run(CHANGED, variables).failure())).toBe('FORBIDDEN');
  }
});

test('a write that changes nothing logs nothing', async () => {
  const { id: userId } = await t.admin.createUser();
  const [groupId, roleId] = [await createGroup(t.admin, [userId]), await createRole(t.admin, ['app:a'])];
  await t.admin.must(GRANT, { input: { roleId, userId } });
  const after = await t.admin.changeCursor();
  await t.admin.must(JOIN, { groupId, userIds: [userId] });
  await t.admin.must(GRANT, { input: { roleId, userId } });
  await attempt(t.admin, `updateGroup(id: "${groupId}", input: {})`);
  await attempt(t.admin, `updateRole(id: "${roleId}", input: {permissions: ["app:a"]})`);
  expect(await allChanges(t.admin, { after })).toEqual([]);
});

test('a reused refresh token ends its session in the log, and expiry does not', async () => {
  const { admin, stranger, app, advanceClock, sql } = await startApp({ ACCESS_TOKEN_LIFETIME: '1h' });
  const me = await stranger.signUp();
  await stranger.signedIn(await me.tryRefresh()).tryRefresh();
  advanceClock(MINUTE);
  await me.tryRefresh();
  expect(await allChanges(admin, { types: ['SESSION_ENDED'] })).toMatchObject([{ sessionId: decodeJwt(me.token).sid }]);

  await sql`update sessions set expires_at = now()`;
  await app.housekeeping.run();
  expect(await sql`select from sessions`).toHaveLength(0);
  expect(await allChanges(await stranger.loginAsAdministrator(), { types: ['SESSION_ENDED'] })).toHaveLength(1);
});

test('deleting a large group logs every member first', async () => {
  const groupId = await createGroup(t.admin);
  await t.sql`with many as (
      insert into users (id, username, created_at, updated_at)
      select gen_random_uuid(), 'many' || n, now(), now() from generate_series(1, 5001) n returning id)
    insert into group_members select ${groupId}, id, now() from many`;
  const after = await t.admin.changeCursor();
  await remove('Group', groupId);
  await eventually(async () =>
    expect(typesIn(await allChanges(t.admin, { after }))).toEqual([
      ...Array(5001).fill('MEMBER_REMOVED'),
      'GROUP_DELETED',
    ]),
  );
});

test('an erasure logs what it takes along, and leaves only ids in the other types', async () => {
  const after = await t.admin.changeCursor();
  const live = t.admin.socket().run(CHANGED, { after });
  const me = await userWith(t.admin, ['app:read'], 'file:quillfeather.pdf');
  await createGroup(t.admin, [me.id]);
  await enableTotp(me);
  expect((await live.take(7))[3].grant.resource).toBe('file:quillfeather.pdf');
  expect(typesIn(JSON.parse(await me.ask('{ personalData }')).otherChanges)).toEqual([
    'SESSION_STARTED',
    'ROLE_GRANTED',
    'MEMBER_ADDED',
    'CREDENTIAL_ADDED',
  ]);

  await erase(t.admin, me.id);
  expect(typesIn(await live.take(5))).toEqual([
    'MEMBER_REMOVED',
    'ROLE_REVOKED',
    'SESSION_ENDED',
    'CREDENTIAL_REMOVED',
    'USER_ERASED',
  ]);
  expect((await t.admin.socket().run(CHANGED, { after }).take(4))[3].grant.resource).toBe('erased');
  expect(await everythingStored(t.sql)).not.toMatch(/quillfeather/);
});

test("a cursor outlives retention for as long as none of its reader's types was dropped", async () => {
  const { admin, app, advanceClock } = await startApp({ ACCESS_TOKEN_LIFETIME: '365d' });
  const after = await admin.changeCursor();
  await createGroup(admin);
  await admin.changeCursor();
  advanceClock(31 * DAY);
  await app.housekeeping.run();
  const { id } = await admin.createUser();

  expect(await admin.watch({ after }).next()).toMatchObject({ userId: id });
  expect(await allChanges(admin, { after, types: ['USER_CREATED'] })).toMatchObject([{ userId: id }]);
  for (const types of [null, ['GROUP_CREATED']])
    expect(codeOf(await admin.request(CHANGES, { after, types }))).toBe('CURSOR_EXPIRED');
});
