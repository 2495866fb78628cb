import { randomUUID } from 'node:crypto';
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { DatabaseUrl } from '../../src/platform/database/database-url.js';
import { cleanUp } from './cleanup.js';

export function connect(url: string) {
  const sql = postgres(DatabaseUrl.parse(url).forDriver(), { max: 3, onnotice: () => undefined });
  cleanUp(() => sql.end({ timeout: 0 }));
  return sql;
}

async function onServer(statement: string) {
  const sql = postgres(process.env.TEST_SERVER_URL!, { max: 1 });
  await sql.unsafe(statement).finally(() => sql.end());
}

/** The URL of a new database: migrated, unless it is to be empty. */
export async function createDatabase({ empty = false } = {}) {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await onServer(`create database ${name} template ${empty ? 'template0' : process.env.TEST_TEMPLATE}`);
  cleanUp(() => onServer(`drop database ${name} with (force)`));
  return Object.assign(new URL(process.env.TEST_SERVER_URL!), { pathname: name }).href;
}

/** Every row of every table as text, to look for what should not be stored. */
export async function everythingStored(sql: postgres.Sql) {
  const tables = await sql`select tablename from pg_tables where schemaname = 'public'`;
  const rows = await Promise.all(tables.map(({ tablename }) => sql`select t::text from ${sql(tablename)} t`));
  return JSON.stringify(rows);
}

export function temporaryFolder(mode = 0o711) {
  const folder = mkdtempSync(join(tmpdir(), 'rollcall-test-'));
  chmodSync(folder, mode);
  cleanUp(() => {
    const record = join(folder, '.rollcall/postgres-location');
    if (existsSync(record)) rmSync(readFileSync(record, 'utf8').trim(), { recursive: true, force: true });
    rmSync(folder, { recursive: true, force: true });
  });
  return folder;
}
