import { readFileSync } from 'node:fs';
import { sql } from 'drizzle-orm';
import { readMigrationFiles, type MigrationMeta } from 'drizzle-orm/migrator';
import { errorCode, SetupError } from '../errors.js';
import { packageFile } from '../package-files.js';
import { withoutParameters } from './database-errors.js';
import type { Database, Queryable, Transaction } from './database.js';
import { takeLock } from './locks.js';

/** By name. Throws if a newer release has migrated the database, since this one could damage what it does not know. */
export async function migrationStatus(db: Queryable): Promise<{ applied: string[]; pending: string[] }> {
  const journal = JSON.parse(readFileSync(packageFile('drizzle/meta/_journal.json'), 'utf8')) as {
    entries: { tag: string }[];
  };
  const known = journal.entries.map(({ tag }) => tag);
  const tables = await db.execute(sql`select where to_regclass('schema_migrations') is not null`);
  const { length: count } = tables.length === 0 ? [] : await db.execute(sql`select id from schema_migrations`);
  if (count > known.length) {
    throw new SetupError(
      `A newer Rollcall has migrated this database (${count} migrations; this one knows ${known.length}). ` +
        'Run the newer release, or restore a backup from before the upgrade.',
    );
  }
  return { applied: known.slice(0, count), pending: known.slice(count) };
}

async function applyNext(tx: Transaction, migrations: MigrationMeta[]): Promise<boolean> {
  await takeLock(tx, 'migrations');
  // The table has drizzle-kit's layout, so that its commands agree with ours.
  await tx.execute(
    sql`create table if not exists schema_migrations (id serial primary key, hash text not null, created_at bigint)`,
  );

  const next = migrations[(await migrationStatus(tx)).applied.length];
  if (!next) return false;

  for (const statement of next.sql) await tx.execute(sql.raw(statement));
  await tx.execute(sql`insert into schema_migrations (hash, created_at) values (${next.hash}, ${next.folderMillis})`);
  return true;
}

const REMEDIES: Record<string, string> = {
  '42501': 'Give the role in DATABASE_URL the right to create tables, for instance by making it own the database.',
  '42P07': 'Point DATABASE_URL at a database that Rollcall has to itself.',
};

/** Applies each missing migration in a transaction of its own, under a lock: Drizzle's migrate() races with itself. */
export async function migrate(database: Database): Promise<void> {
  const migrations = readMigrationFiles({ migrationsFolder: packageFile('drizzle') });
  try {
    while (await database.withoutTimeout((tx) => applyNext(tx, migrations)));
  } catch (error) {
    const cause = withoutParameters(error);
    const remedy = REMEDIES[errorCode(cause) ?? ''];
    throw remedy && cause instanceof Error ? new SetupError(`Cannot migrate: ${cause.message}. ${remedy}`) : error;
  }
}
