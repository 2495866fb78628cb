import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { ADMINISTRATOR, createGroup, createRole, GRANT, REVOKE } from '../../support/access.js';
import { startApp } from '../../support/app.js';
import { eventually } from '../../support/eventually.js';
import { asMembers, Scim } from './support.js';

/** Making the users is what takes the time. */
const MEMBERS = process.env.LONG_TESTS ? 100_000 : 5000;

test(`changing one member of ${MEMBERS}, and finding one user or group, does not read the others`, async () => {
  const { admin, sql: pool, stop } = await startApp();
  const sql = await pool.reserve();
  const groupId = await createGroup(admin);
  const path = `/Groups/${groupId}`;
  await admin.must(GRANT, { input: { roleId: await createRole(admin, ['users:read']), groupId } });
  // Every write checks that an administrator remains. Here that takes a look at the members of a group.
  const administrators = await createGroup(admin, [admin.id]);
  await admin.must(GRANT, { input: { roleId: ADMINISTRATOR, groupId: administrators } });
  await admin.must(REVOKE, { input: { roleId: ADMINISTRATOR, userId: admin.id } });

  await sql`insert into users (id, email, created_at, updated_at)
    select gen_random_uuid(), n || '@example.com', now(), now() from generate_series(1, ${MEMBERS}) n`;
  await sql`insert into scim_users select id, 'name ' || email, 'id ' || email,
    jsonb_build_object('emails', jsonb_build_array('{"value": null}'::jsonb, jsonb_build_object('value', 'Home' || email))), now()
    from users where id <> ${admin.id}`;
  await sql`insert into group_members select ${groupId}, user_id, now() from scim_users`;
  await sql`insert into groups select gen_random_uuid(), 'group ' || n, null, now() from generate_series(1, ${MEMBERS}) n`;
  await sql`insert into scim_groups select id, 'id ' || name, now() from groups`;
  // That puts the administrator's membership at the end of the table.
  await sql`with gone as (delete from group_members where group_id = ${administrators} returning *)
    insert into group_members select * from gone`;
  // Beside a group of 100,000, PostgreSQL's sample misses a small one.
  await sql`alter table group_members alter group_id set (n_distinct = 1)`;
  await sql`vacuum analyze`;
  await sql`select pg_stat_force_next_flush()`;
  await sql`select pg_stat_reset()`;

  const scim = await Scim.withKey(admin);
  const newcomer = await scim.createUser();
  const { meta } = await scim.get(path, { excludedAttributes: 'members' });
  const added = await scim.patch(path, [{ op: 'add', path: 'members', value: asMembers(newcomer) }], {
    'if-match': meta.version,
  });
  expect(added.status).toBe(204);
  expect(await scim.find('/Groups', `id eq "${groupId}" and members[value eq "${newcomer.id}"]`)).toEqual([groupId]);
  await scim.mustPatch(path, { op: 'remove', path: `members[value eq "${newcomer.id}"]` });
  for (const [endpoint, filter] of [
    ['/Users', 'userName eq "NAME 7@example.com"'],
    ['/Users', `userName eq "${admin.user.email}"`],
    ['/Users', 'externalId eq "id 7@example.com"'],
    ['/Users', 'emails.value eq "7@example.com"'],
    ['/Users', 'emails[value eq "home7@example.com"]'],
    ['/Groups', 'displayName eq "GROUP 7"'],
    ['/Groups', 'externalId eq "id group 7"'],
  ])
    expect(await scim.find(endpoint, filter)).toHaveLength(1);

  // A connection reports what it has read when it closes, at the latest.
  await stop();
  await eventually(async () => {
    const open =
      await sql`select from pg_stat_activity where datname = current_database() and backend_type = 'client backend'`;
    expect(open).toHaveLength(1);
  });
  const read = await sql`
    select relname, (seq_tup_read + (select sum(idx_tup_read) from pg_stat_user_indexes i where i.relid = t.relid))::int as rows
    from pg_stat_user_tables t where relname in ('users', 'scim_users', 'groups', 'scim_groups', 'group_members')`;
  expect(read.filter(({ rows }) => rows > 0)).toHaveLength(5);
  expect(read.filter(({ rows }) => rows > 500)).toEqual([]);
});

test('a start loads only what declares the module', () => {
  const loadedBy = (file: string) => {
    const imports = readFileSync(`src/modules/scim/${file}.ts`, 'utf8').matchAll(
      /^import (?!type)[^;]*'\.\/(.*)\.js';/gm,
    );
    return [file, ...[...imports].flatMap(([, imported]) => loadedBy(imported))];
  };
  expect(new Set(loadedBy('scim.module'))).toEqual(
    new Set(['scim.module', 'scim.declarations', 'scim.routes', 'scim.table', 'scim-personal-data']),
  );
});
