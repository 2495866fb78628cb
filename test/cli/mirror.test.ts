import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import { RENEW_EPOCH } from '../../src/modules/changes/log-state.js';
import { createGroup, createKey, createRole, GRANT, JOIN, LEAVE, REVOKE } from '../support/access.js';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { ERRORS, uniqueName } from '../support/client.js';
import { connect, createDatabase } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { expectMirrored, MIRROR_PERMISSIONS, MIRRORED_TABLES, mirroredRows, startMirror } from '../support/mirror.js';
import { pgbouncer, startPgBouncer } from '../support/pgbouncer.js';
import { describeWith } from '../support/programs.js';
import { startProxy } from '../support/proxy.js';

/** A server, and an empty database for its mirror. */
async function setUp({ inSameDatabase = false } = {}) {
  const server = await startApp();
  const to = inSameDatabase ? server.DATABASE_URL : await createDatabase({ empty: true });
  const { admin } = server;
  const { token, id: keyId } = await createKey(admin, MIRROR_PERMISSIONS);
  const target = connect(to);
  const start = (flags: string[] = [], ends = {}) => startMirror({ url: server.url, token, to, ...ends }, ...flags);

  return {
    ...{ server, admin, keyId, to, target, start },
    mirrored: () => expectMirrored(server.sql, target),
    async runOnce(ends = {}) {
      const { code, stderr } = await start(['--once'], ends).exited;
      expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringMatching(/Up to date.\n$/) });
      return stderr;
    },
    remove: (mutation: string, id: string) =>
      admin.must(`mutation ($id: ID!) { ${mutation}(id: $id) { ${ERRORS} } }`, { id }),

    /** A user with a row in each table. */
    async addMember() {
      const { id: userId } = await admin.createUser({
        firstName: 'Zoë "Z" \\ 张',
        lastName: uniqueName(),
        userMetadata: { tags: ['"', null] },
        appMetadata: { plan: { seats: 1.5 } },
      });
      const [groupId, roleId] = [await createGroup(admin, [userId]), await createRole(admin, ['invoices:approve'])];
      await admin.must(GRANT, { input: { roleId, userId, resource: 'invoice:1' } });
      await admin.must(GRANT, { input: { roleId, groupId } });
      return { userId, groupId, roleId };
    },

    /** The app's own record of each write to a mirrored user. Writes wait while the test has locked that table. */
    recordWrites: () =>
      target
        .unsafe(
          `create table writes (n serial, id uuid, version int);
           create function record() returns trigger language plpgsql as
             'begin insert into writes (id, version) values (new.id, new.version); return null; end';
           create trigger record after insert or update on rollcall_mirror.users for each row execute function record()`,
        )
        .simple(),
    versionsWritten: async (id: string) =>
      (await target`select version from writes where id = ${id} order by n`).map(({ version }) => version),

    /** Runs `meanwhile` while a mirror is in the middle of the transaction that `cause` leads to. */
    async midTransaction(cause: () => unknown, meanwhile: () => unknown) {
      await target.begin(async (tx) => {
        await tx`lock table writes`;
        await cause();
        await eventually(async () =>
          expect(await tx`select from pg_locks where relation = 'writes'::regclass and not granted`).toHaveLength(1),
        );
        await meanwhile();
      });
    },
  };
}

/** Passes requests on to the server, and lets the test alter or delay the whole text of a snapshot. */
async function startGateway(url: string, onSnapshot: (text: string) => string | Promise<string>) {
  const gateway = createServer(async (request, response) => {
    const { method, headers } = request;
    const answer = await fetch(url + request.url, {
      method,
      headers: { authorization: headers.authorization, 'content-type': 'application/json' },
      body: method === 'POST' ? await buffer(request) : undefined,
    });
    const text = await answer.text();
    response.writeHead(answer.status).end(request.url === '/snapshot' ? await onSnapshot(text) : text);
  });
  await once(gateway.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => gateway.close().closeAllConnections());
  return `http://127.0.0.1:${(gateway.address() as AddressInfo).port}`;
}

test("copies everything, also into Rollcall's own database, and follows every type of change", async () => {
  const { server, admin, target, start, mirrored, remove, addMember } = await setUp({ inSameDatabase: true });
  const [first, second, third] = [await addMember(), await addMember(), await addMember()];
  await admin.deleteUser(first.userId);
  const mirror = start();
  await mirror.said(/Up to date/);
  await mirrored();
  const columnsIn = (schema) => target`select table_name, column_name, udt_name, datetime_precision, is_nullable
    from information_schema.columns where table_schema = ${schema} and table_name = any(${MIRRORED_TABLES})
      and column_name not in ('password_hash', 'search_text', 'removed_at') order by 1, 2`;
  expect([...(await columnsIn('rollcall_mirror'))]).toEqual([...(await columnsIn('public'))]);
  await eventually(() => expect(server.app.tail.readerCount).toBe(1));

  const fourth = await addMember();
  await admin.restoreUser(first.userId);
  await admin.updateUser(first.userId, { status: 'INACTIVE', nickname: 'Zed' });
  await admin.deleteUser(fourth.userId);
  await admin.must(`mutation ($id: ID!) { updateGroup(id: $id, input: {description: "New"}) { ${ERRORS} } }`, {
    id: first.groupId,
  });
  await admin.must(
    `mutation ($id: ID!) { updateRole(id: $id, input: {permissions: ["a:b", "c:d"], isCustomerRole: true}) { ${ERRORS} } }`,
    {
      id: first.roleId,
    },
  );
  await admin.must(LEAVE, { groupId: first.groupId, userIds: [first.userId] });
  await admin.must(REVOKE, { input: { roleId: first.roleId, groupId: first.groupId } });
  await remove('deleteGroup', second.groupId);
  await remove('deleteRole', second.roleId);
  await remove('eraseUser', third.userId);
  await eventually(mirrored);
  expect(await target`select from rollcall_mirror.users where id = ${third.userId}`).toHaveLength(0);
  expect(await mirror.stop()).toMatchObject({ code: 0, stderr: expect.stringMatching(/^Copying.*\nUp to date.*\n$/) });
});

test('shows nothing of a snapshot that was cut off, and no row that changed while one was read', async () => {
  const { server, admin, target, start, runOnce, mirrored, remove, addMember, recordWrites, versionsWritten } =
    await setUp();
  const [kept, erased] = [await addMember(), await addMember()];
  const cutting = await startGateway(server.url, (text) => text.replace(/.*\n$/, ''));
  expect(await start(['--once'], { url: cutting }).exited).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('was cut off'),
  });
  expect(Object.values(await mirroredRows(target)).flat()).toEqual([]);

  await recordWrites();
  const slow = await startGateway(server.url, async (text) => {
    await admin.updateUser(kept.userId, { nickname: 'Later' });
    await remove('eraseUser', erased.userId);
    const users = Array.from({ length: 600 }, () => ({ username: uniqueName() }));
    await admin.must(`mutation ($users: [ImportUserInput!]!) { importUsers(users: $users) { ${ERRORS} } }`, { users });
    return text;
  });
  await runOnce({ url: slow });
  await mirrored();
  expect([await versionsWritten(kept.userId), await versionsWritten(erased.userId)]).toEqual([[2], []]);
  expect(await target`select distinct xmin::text from rollcall_mirror.users`).toHaveLength(1);
});

test('applies each change once, through kill -9 and an outage of either side', async () => {
  const { server, admin, to, start, mirrored, recordWrites, versionsWritten, midTransaction } = await setUp();
  const { id } = await admin.createUser();
  const rename = () => admin.updateUser(id, { nickname: uniqueName() });
  const killed = start(['--lease', '1']);
  await killed.said(/Up to date/);
  await recordWrites();
  await midTransaction(rename, () => killed.stop('SIGKILL'));
  await rename();

  const [database, api] = [await startProxy(to), await startProxy(server.url)];
  const mirror = start([], { to: database.url, url: api.url });
  await eventually(mirrored);
  await midTransaction(rename, () => database.become('refusing'));
  await mirror.said(/app's database.*Trying again/);
  database.become('open');
  await eventually(mirrored);

  api.become('refusing');
  await rename();
  await mirror.said(/Check that the server runs.*Trying again/);
  api.become('open');
  await eventually(mirrored);
  expect(await versionsWritten(id)).toEqual([2, 3, 4, 5]);
  expect(mirror.output.stderr).not.toContain('Copying');
});

test('a standby takes over from a copy that froze in a transaction, and --once waits for the copy that works', async () => {
  const { admin, start, runOnce, mirrored, recordWrites, versionsWritten, midTransaction } = await setUp();
  const { id } = await admin.createUser();
  const rename = () => admin.updateUser(id, { nickname: uniqueName() });
  const frozen = start(['--lease', '1']);
  cleanUp(() => frozen.child.kill('SIGCONT'));
  await frozen.said(/Up to date/);
  await recordWrites();
  const standby = start();
  await standby.said(/Standing by/);

  await midTransaction(rename, () => frozen.child.kill('SIGSTOP'));
  await standby.said(/Up to date/);
  await mirrored();
  frozen.child.kill('SIGCONT');
  await rename();
  expect(await runOnce()).toContain('Waiting for it to catch up');
  await mirrored();
  await frozen.said(/Standing by/);
  expect(await versionsWritten(id)).toEqual([2, 3]);
});

test('a transaction is undone if the stored cursor has moved under it, and a revoked key ends the mirror', async () => {
  const { admin, keyId, remove, target, start, mirrored, recordWrites, versionsWritten, midTransaction } =
    await setUp();
  const { id } = await admin.createUser();
  const mirror = start();
  await mirror.said(/Up to date/);
  await recordWrites();
  await midTransaction(
    () => admin.updateUser(id, { nickname: 'Passed over' }),
    async () => target`update rollcall_mirror.state set cursor = ${await admin.changeCursor()}`,
  );
  await mirror.said(/stored cursor was changed/);
  expect(await versionsWritten(id)).toEqual([]);

  await target`update rollcall_mirror.state set cursor = null`;
  await eventually(mirrored);
  await remove('revokeApiKey', keyId);
  expect(await mirror.exited).toMatchObject({ code: 1, stderr: expect.stringContaining('UNAUTHENTICATED') });
});

test('a resync overwrites what differs, removes what is gone, and touches nothing else', async () => {
  const { server, admin, target, runOnce, mirrored, addMember } = await setUp();
  const [same, older, gone] = [await addMember(), await addMember(), await addMember()];
  const { email } = (await admin.updateUser(gone.userId, { nickname: 'Gone' })).user;
  await admin.updateUser(older.userId, { nickname: 'Lost in the restore' });
  await runOnce();
  await target`create table orders (user_id uuid references rollcall_mirror.users on delete cascade)`;
  await target`insert into orders select id from rollcall_mirror.users`;
  const placeOfSame = async () => [
    ...(await target`select xmin::text, ctid::text from rollcall_mirror.users where id = ${same.userId}`),
  ];
  const before = await placeOfSame();

  await server.sql`delete from users where id = ${gone.userId}`;
  await server.sql`delete from groups where id = ${gone.groupId}`;
  await server.sql`update users set version = 1, nickname = null, email = ${email} where id = ${older.userId}`;
  await server.sql.unsafe(RENEW_EPOCH);
  expect(await runOnce()).toContain('The cursor has expired');
  await mirrored();
  expect(await placeOfSame()).toEqual(before);
  expect((await target`select user_id from orders`).map(({ user_id }) => user_id).sort()).toEqual(
    [admin.id, same.userId, older.userId].sort(),
  );
});

test("a row that the app's key holds is blanked, comes back if the server's does, and goes once it is free", async () => {
  const { server, admin, target, start, runOnce, mirrored, remove, addMember } = await setUp();
  const keys = ['', 'on delete restrict', 'deferrable initially deferred', 'on delete set null', 'on delete cascade'];
  const [held, rejoining] = [await addMember(), await addMember()];
  const userIds = [held.userId];
  while (userIds.length <= keys.length) userIds.push((await admin.createUser({ lastName: 'Erased' })).id);
  await runOnce();
  for (const [index, key] of keys.entries()) {
    await target.unsafe(`create table app${index} (id uuid not null references rollcall_mirror.users ${key})`);
    await target.unsafe(`insert into app${index} values ($1)`, [userIds[index]]);
  }
  await target`create table uses (grant_id uuid references rollcall_mirror.role_grants,
    role_id uuid references rollcall_mirror.roles, user_id uuid, group_id uuid references rollcall_mirror.groups,
    foreign key (user_id, group_id) references rollcall_mirror.group_members)`;
  await target`insert into uses select id, role_id, user_id, member.group_id
    from rollcall_mirror.role_grants join rollcall_mirror.group_members member using (user_id)`;

  const membership = { groupId: rejoining.groupId, userIds: [rejoining.userId] };
  await admin.must(LEAVE, membership);
  await admin.must(JOIN, membership);
  await remove('deleteGroup', held.groupId);
  await remove('deleteRole', held.roleId);
  for (const id of userIds.slice(1)) await remove('eraseUser', id);
  await runOnce();
  // A resync meets the same keys.
  await server.sql`delete from users where id = ${held.userId}`;
  await server.sql.unsafe(RENEW_EPOCH);
  await runOnce();
  await mirrored();

  const heldIn = async (table: string) =>
    (
      await target`select jsonb_strip_nulls(to_jsonb(own)) - '{created_at,updated_at,removed_at}'::text[] as row
      from rollcall_mirror.${target(table)} own where removed_at is not null order by 1`
    ).map(({ row }) => row);
  const blank = {
    status: 'INACTIVE',
    deleted_at: expect.any(String),
    email_verified: false,
    version: 0,
    user_metadata: {},
    app_metadata: {},
  };
  expect((await heldIn('users')).sort((a, b) => a.id.localeCompare(b.id))).toEqual(
    userIds
      .slice(0, 4)
      .sort()
      .map((id) => ({ id, ...blank })),
  );
  expect(await heldIn('groups')).toEqual([{ id: held.groupId, name: '' }]);
  expect(await heldIn('group_members')).toEqual([{ user_id: held.userId, group_id: held.groupId }]);
  expect(await heldIn('roles')).toEqual([{ id: held.roleId, name: '', permissions: [], is_customer_role: false }]);
  expect(await heldIn('role_grants')).toEqual([
    { id: expect.any(String), role_id: '00000000-0000-0000-0000-000000000000' },
  ]);
  expect(await target`select from app4`).toHaveLength(0);

  await target`truncate app0, app1, app2, app3, uses`;
  await start().said(/Up to date/);
  expect((await Promise.all(MIRRORED_TABLES.map(heldIn))).flat()).toEqual([]);
});

test('adds and fills the columns that the mirror of an earlier release lacks', async () => {
  const { target, runOnce, mirrored, addMember } = await setUp();
  await addMember();
  await runOnce();
  await target`alter table rollcall_mirror.users drop first_name, drop status, drop version, drop app_metadata`;
  await runOnce();
  await mirrored();

  // What a copy of that release leaves behind if it takes over for a while.
  await target`update rollcall_mirror.users set first_name = null`;
  await target`update rollcall_mirror.state set layout = 'earlier'`;
  await runOnce();
  await mirrored();
});

test('names the remedy for each mistake, and never the password', async () => {
  const { admin, to, target, start, mirrored } = await setUp();
  const [role, password] = [uniqueName().replace('-', ''), uniqueName()];
  await target.unsafe(`create role ${role} login password '${password}'`);
  cleanUp(() => target.unsafe(`drop owned by ${role}; drop role ${role}`).simple());
  const asRole = (more = {}) => Object.assign(new URL(to), { username: role, password, ...more }).href;
  const taken = await createDatabase({ empty: true });
  await connect(taken).unsafe('create schema rollcall_mirror; create table rollcall_mirror.users ()').simple();

  const mistakes: [object, RegExp][] = [
    [{ token: 'wrong' }, /UNAUTHENTICATED.*ROLLCALL_TOKEN/],
    [{ token: (await createKey(admin, ['users:read'])).token }, /permission access:read.*API key/],
    [{ to: asRole().replace('postgres', 'mysql') }, /--to or ROLLCALL_MIRROR_URL/],
    [{ to: asRole({ pathname: 'missing' }) }, /Create that database/],
    [{ to: asRole() }, /CREATE SCHEMA rollcall_mirror AUTHORIZATION/],
    [{ to: taken }, /is not a mirror/],
  ];
  const results = await Promise.all(mistakes.map(([ends]) => start([], ends).exited));
  expect(results).toEqual(
    mistakes.map(([, remedy]) => ({ code: 1, stdout: '', stderr: expect.stringMatching(remedy) })),
  );
  expect(JSON.stringify(results)).not.toContain(password);

  await target.unsafe(`create schema rollcall_mirror authorization ${role}`);
  expect(
    await start(['--once', '--to', `${asRole()}?schema=app&connection_limit=1`], { to: taken }).exited,
  ).toMatchObject({ code: 0 });
  await mirrored();
});

describeWith(pgbouncer, 'pgbouncer')('behind PgBouncer', () => {
  test('copies and follows, with no setting of its own', async () => {
    const { to, start, mirrored, remove, addMember } = await setUp();
    const { userId } = await addMember();
    await start([], { to: await startPgBouncer(to) }).said(/^Copying.*\nUp to date/);
    await remove('eraseUser', userId);
    await eventually(mirrored);
  });
});
