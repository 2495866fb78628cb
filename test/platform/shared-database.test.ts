import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { channelOf } from '../../src/modules/changes/sequencer.js';
import { openBackup } from '../../src/platform/database/backup.js';
import { takeLock } from '../../src/platform/database/locks.js';
import { migrate } from '../../src/platform/database/migrate.js';
import { readMigrations } from '../../src/platform/database/migrations.js';
import { createGroup } from '../support/access.js';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { uniqueName } from '../support/client.js';
import { connect, createDatabase, temporaryFolder } from '../support/database.js';
import { optionsFor, runRollcall } from '../support/process.js';
import { RELEASED } from '../support/releases.js';

const BACKUP_OF_RELEASE = join(process.cwd(), RELEASED, '0.1.0/database.gz');

async function emptyDatabase(setUp = '') {
  const url = await createDatabase({ empty: true });
  const sql = connect(url);
  if (setUp) await sql.unsafe(setUp).simple();
  return { url, sql };
}

/** Roles belong to the whole server, and can be dropped only after the databases that use them. */
async function newRoles(...prefixes: string[]) {
  const names = prefixes.map((prefix) => `${prefix}_${uniqueName().replace('-', '')}`);
  const sql = connect(process.env.TEST_SERVER_URL);
  for (const name of names) await sql`create role ${sql(name)}`;
  cleanUp(() => sql.unsafe(`drop role ${names}`));
  return names;
}

const tablesIn = async (sql, schema: string) =>
  (await sql`select tablename from pg_tables where schemaname = ${schema} order by 1`).map(
    ({ tablename }) => tablename,
  );

describe("the app's own tables", () => {
  async function setUp() {
    const t = await startApp();
    const kept = await t.admin.createUser();
    await t.sql
      .unsafe(
        `
      create table _prisma_migrations as select 'kept' as id;
      create table orders (note text, user_id uuid references users on delete cascade);
      insert into orders values ('before', '${kept.id}');
      create view emails as select email from users;
      create function welcome() returns trigger language plpgsql as $$ begin insert into orders values ('welcome'); return new; end $$;
      create trigger welcome after insert on users for each row execute function welcome()`,
      )
      .simple();
    const run = (...args: string[]) => runRollcall(['db', ...args], optionsFor(t.DATABASE_URL));
    const notes = async () => (await t.sql`select note from orders order by 1`).map(({ note }) => note);
    return { ...t, kept, run, notes };
  }

  test('outlast a reset, which is refused while they refer to users', async () => {
    const { run, sql, notes, admin } = await setUp();
    expect(await run('reset', '--yes')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/table orders .*Nothing was changed/),
    });
    expect(await admin.ask('{ users { totalCount } }')).toEqual({ totalCount: 2 });

    await sql`update orders set user_id = null`;
    expect((await run('reset', '--yes')).code).toBe(0);
    expect([await notes(), await sql`select id from _prisma_migrations`]).toEqual([
      ['before', 'welcome'],
      [{ id: 'kept' }],
    ]);
    await expect(sql`update orders set user_id = gen_random_uuid()`).rejects.toThrow('foreign key');
  });

  test('are not in a backup, and a restore leaves them, their views and their triggers', async () => {
    const { run, sql, notes, admin, kept } = await setUp();
    const backup = join(temporaryFolder(), 'backup.gz');
    await run('backup', backup);
    expect(
      (await openBackup(backup)).header.tables.map(({ name }) => name).filter((name) => /orders|prisma/.test(name)),
    ).toEqual([]);

    const later = await admin.createUser();
    await sql`insert into orders values ('later', ${later.id})`;
    expect(await run('restore', backup, '-y')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('table orders'),
    });

    await sql`update orders set user_id = ${kept.id}`;
    expect((await run('restore', backup, '-y')).code).toBe(0);
    expect(await notes()).toEqual(['before', 'later', 'welcome']);
    expect(await sql`select from emails`).toHaveLength(2);
    await admin.createUser();
    expect(await notes()).toHaveLength(4);
  });

  test('outlast going back from a newer release, whose own tables go', async () => {
    const t = await startApp();
    const backup = join(temporaryFolder(), 'backup.gz');
    await runRollcall(['db', 'backup', backup], optionsFor(t.DATABASE_URL));
    const statements = [
      'CREATE TABLE "passes" (user_id uuid references users)',
      "insert into schema_migrations (hash) values ('new')",
    ];
    await migrate(t.app.database, [...readMigrations(), { name: 'newer', writtenAt: 0, statements }]);
    await t.stop();
    await t.sql`create table orders as select 1`;

    expect((await runRollcall(['db', 'restore', backup, '-y'], optionsFor(t.DATABASE_URL))).code).toBe(0);
    expect((await tablesIn(t.sql, 'public')).filter((name) => /passes|orders/.test(name))).toEqual(['orders']);
    expect((await startApp({ DATABASE_URL: t.DATABASE_URL })).admin.id).toBe(t.admin.id);
  });
});

test.each([
  ['users', 'create table users (id serial)'],
  ['schema_migrations', "create table schema_migrations as select '20240101' as version"],
  [
    'schema_migrations',
    'create table schema_migrations (id serial, hash text, created_at bigint); insert into schema_migrations values (1, 1, 1)',
  ],
  ['user_status', "create type user_status as enum ('on')"],
  ['email_changes', 'create view email_changes as select 1'],
  ['fold', 'create function fold(text) returns int return 1'],
])("the app's %s is a clash that is refused before anything is written", async (name, setUp) => {
  const { url, sql } = await emptyDatabase(setUp);
  const catalogue = () =>
    sql`select (select count(*) from pg_class) as relations, (select count(*) from pg_extension) as extensions`;
  const before = await catalogue();

  await expect(startApp({ DATABASE_URL: url })).rejects.toThrow(new RegExp(`already has ${name},.*DATABASE_SCHEMA`));
  expect(await catalogue()).toEqual(before);
  await (await startApp({ DATABASE_URL: url, DATABASE_SCHEMA: 'rollcall' })).admin.createUser();
});

test('Rollcalls in the schemas of one database share no data, no lock and no channel', async () => {
  const { url, sql } = await emptyDatabase();
  // The second has the name of the role, which PostgreSQL's default search path puts before `public`.
  const schemas = ['public', new URL(url).username, 'Third-one'];
  const apps = await Promise.all(schemas.map((schema) => startApp({ DATABASE_URL: `${url}?schema=${schema}` })));
  expect(new Set(apps.map(({ admin }) => admin.id)).size).toBe(3);
  expect(new Set(apps.map(({ app }) => channelOf(app.tail.history.epoch))).size).toBe(3);
  expect(await tablesIn(sql, 'Third-one')).toEqual(await tablesIn(sql, 'public'));

  for (const [index, { app }] of apps.entries()) {
    const { admin } = apps[(index + 1) % 3];
    await app.database.transaction(async (tx) => {
      for (const lock of ['migrations', 'changeLog', 'access']) await takeLock(tx, lock);
      const changes = admin.watch({ after: await admin.changeCursor() });
      const { id } = await admin.createUser({ lastName: 'Müller' });
      await createGroup(admin, [id]);
      expect((await changes.next()).userId).toBe(id);
    });
    expect(await admin.ask('{ users(search: "muller") { totalCount } }')).toEqual({ totalCount: 1 });
  }

  const options = optionsFor(url, { DATABASE_SCHEMA: 'Third-one' });
  expect((await runRollcall(['db', 'restore', BACKUP_OF_RELEASE, '-y'], options)).code).toBe(0);
  expect((await runRollcall(['import', '-'], { ...options, input: 'email\nnew@example.com\n' })).code).toBe(0);
  expect(await sql`select from "Third-one".users where email in ('zoe@example.com', 'new@example.com')`).toHaveLength(
    2,
  );
  expect((await runRollcall(['db', 'reset', '-y'], options)).code).toBe(0);
  for (const { admin } of apps.slice(0, 2))
    expect(await admin.ask('{ users { totalCount } }')).toEqual({ totalCount: 2 });
});

test.each(['public', 'rollcall'])(
  'extensions in a schema of their own serve a Rollcall in %s',
  async (DATABASE_SCHEMA) => {
    const { url } = await emptyDatabase(
      'create schema extensions; create extension pg_trgm schema extensions; create extension unaccent schema extensions',
    );
    const { admin } = await startApp({ DATABASE_URL: url, DATABASE_SCHEMA });
    await admin.createUser({ firstName: 'Zoë' });
    expect(await admin.ask('{ users(search: "zoe") { totalCount } }')).toEqual({ totalCount: 1 });
  },
);

describe("Supabase's default privileges", () => {
  async function setUp() {
    const [anon, gateway, reporting] = await newRoles('anon', 'gateway', 'reporting');
    const { url, sql } = await emptyDatabase(`
      alter default privileges in schema public grant all on tables to ${anon}, ${gateway};
      alter default privileges in schema public grant all on sequences to ${anon}, ${gateway};
      create table orders ()`);
    const open = async (role: string) =>
      (
        await sql`select relname from pg_class, aclexplode(relacl) where grantee = ${role}::regrole group by 1 order by 1`
      ).map(({ relname }) => relname);
    return { url, sql, anon, gateway, reporting, open };
  }

  test('give nothing on a new database, and a later grant stays', async () => {
    const { url, sql, anon, gateway, open } = await setUp();
    await startApp({ DATABASE_URL: url });
    expect([await open(anon), await open(gateway)]).toEqual([['orders'], ['orders']]);

    await sql`grant all on foods to ${sql(anon)}`;
    expect((await runRollcall(['db', 'restore', BACKUP_OF_RELEASE, '-y'], optionsFor(url))).code).toBe(0);
    await startApp({ DATABASE_URL: url });
    expect(await open(anon)).toEqual(['foods', 'orders']);
  });

  test('are taken back on an upgrade, apart from what was granted on purpose', async () => {
    const { url, sql, anon, gateway, reporting, open } = await setUp();
    await sql.unsafe(readMigrations()[0].statements.join(';')).simple();
    await sql
      .unsafe(
        `grant select on users to ${reporting}; grant select (id, username) on users to ${anon};
      revoke insert, update, delete, truncate on foods from ${anon}`,
      )
      .simple();
    expect(await open(anon)).toContain('role_grants');

    await startApp({ DATABASE_URL: url });
    expect([await open(anon), await open(gateway), await open(reporting)]).toEqual([
      ['foods', 'orders'],
      ['orders'],
      ['users'],
    ]);
    const mayRead = async (column: string) =>
      (await sql`select has_column_privilege(${anon}, 'users', ${column}, 'select') as may`)[0].may;
    expect([await mayRead('username'), await mayRead('password_hash')]).toEqual([true, false]);
  });
});
