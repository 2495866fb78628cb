import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, jest, test } from '@jest/globals';
import { pino } from 'pino';
import postgres from 'postgres';
import { EmbeddedPostgres } from '../../../../src/platform/embedded-postgres/embedded-postgres.js';
import { spawnServer } from '../../../support/process.js';
import { describeWith } from '../../../support/programs.js';
import { CONDA, condaBuild, dataFolderOf, DOWNLOAD_TIMEOUT, machineWith, npmBuild } from '../support.js';

jest.setTimeout(DOWNLOAD_TIMEOUT);

// Georgian got its capitals after ICU 60, which therefore sees two unrelated words here.
const CAPITALS = 'ᲐᲜᲐ';
const SMALL = 'ანა';

async function withSql(cwd, build, work) {
  const server = await EmbeddedPostgres.acquire(join(cwd, '.rollcall'), pino({ level: 'silent' }), build);
  const sql = postgres(server.url, { max: 1 });
  try {
    return await work(sql);
  } finally {
    await sql.end();
    await server.release();
  }
}

const addUser = (sql, email, lastName = null) => sql`
  insert into users (id, email, last_name, created_at, updated_at)
  values (gen_random_uuid(), ${email}, ${lastName}, now(), now()) returning id`;

describeWith(CONDA, 'micromamba, mamba or conda')("a database of the npm copy, opened with conda-forge's build", () => {
  let oldBuild, newBuild;
  beforeAll(async () => {
    [oldBuild, newBuild] = await Promise.all([npmBuild(), condaBuild()]);
  });

  test('gets new indexes and search texts in every schema, once', async () => {
    const machine = machineWith();
    const { cwd } = await machine.migrate({ POSTGRES_BIN_DIR: oldBuild });
    await withSql(cwd, oldBuild, async (sql) => {
      await addUser(sql, `${CAPITALS}@example.com`, CAPITALS);
      await sql`create schema "Other One"`;
      await sql`create table "Other One".users (like users including all)`;
      await sql`insert into "Other One".users (id, email, created_at, updated_at) select id, email, now(), now() from users`;
      expect(await sql`select from users where search_text like search_pattern(${SMALL})`).toHaveLength(0);
    });

    const options = { cwd, env: { ...machine.env, POSTGRES_BIN_DIR: newBuild } };
    const servers = await Promise.all([spawnServer(options), spawnServer(options)]);
    expect(servers.map(({ output }) => output.stdout).join()).toContain('Rebuilding the indexes');
    const admin = await servers[0].stranger.loginAsAdministrator();
    expect(await admin.ask(`{ users(search: "${SMALL}") { nodes { lastName } } }`)).toEqual({
      nodes: [{ lastName: CAPITALS }],
    });
    await withSql(cwd, newBuild, async (sql) => {
      await expect(addUser(sql, `${SMALL}@example.com`)).rejects.toMatchObject({ code: '23505' });
      await sql`set search_path = "Other One", public`;
      await expect(addUser(sql, `${SMALL}@example.com`)).rejects.toMatchObject({ schema_name: 'Other One' });
      expect(await sql`select from users where search_text like search_pattern(${SMALL})`).toHaveLength(1);
    });
    for (const server of servers) await server.stop();
    expect(await machine.migrate({ POSTGRES_BIN_DIR: newBuild }, cwd)).toMatchObject({ code: 0, stderr: '' });
  });

  test('names the values that have become equal, loses nothing, and opens once they differ', async () => {
    const machine = machineWith();
    const { cwd } = await machine.migrate({ POSTGRES_BIN_DIR: oldBuild });
    const [[first], [second]] = await withSql(cwd, oldBuild, (sql) =>
      Promise.all([CAPITALS, SMALL].map((name) => addUser(sql, `${name}@example.com`))),
    );
    const open = () => machine.migrate({ POSTGRES_BIN_DIR: newBuild }, cwd);
    const emailsWith = (build) =>
      withSql(cwd, build, async (sql) => (await sql`select email from users`).map(({ email }) => email).sort());

    const refusal = await open();
    const repairFile = join(cwd, '.rollcall/before-reindex.sql');
    expect(refusal.code).toBe(1);
    for (const text of [first.id, second.id, `${CAPITALS}@example.com`, repairFile])
      expect(refusal.stderr).toContain(text);
    expect(refusal.stderr).not.toMatch(/\n +at /);
    expect(existsSync(join(dataFolderOf(cwd), 'postmaster.pid'))).toBe(false);

    writeFileSync(repairFile, 'delete from users; nonsense;');
    expect(await open()).toMatchObject({ code: 1, stderr: expect.stringContaining('Nothing was changed') });
    expect(await emailsWith(oldBuild)).toEqual([`${SMALL}@example.com`, `${CAPITALS}@example.com`]);

    writeFileSync(repairFile, `update users set email = 'another@example.com' where id = '${second.id}';`);
    expect((await open()).code).toBe(0);
    expect(existsSync(repairFile)).toBe(false);
    expect(await emailsWith(newBuild)).toEqual(['another@example.com', `${CAPITALS}@example.com`]);
  });
});
