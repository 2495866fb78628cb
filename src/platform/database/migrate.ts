import { readFileSync } from 'node:fs';
import { sql } from 'drizzle-orm';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import { errorCode, SetupError } from '../errors.js';
import { packageFile } from '../package-files.js';
import { withoutParameters } from './database-errors.js';
import type { Database, Queryable, Transaction } from './database.js';
import { takeLock } from './locks.js';

export interface Migration {
  name: string;
  /** They end with the one that records the migration as applied. */
  statements: string[];
}

/** The table has drizzle-kit's layout, so that its commands agree with ours. */
const CREATE_RECORD =
  'create table if not exists schema_migrations (id serial primary key, hash text not null, created_at bigint)';

export function readMigrations(): Migration[] {
  const journal = JSON.parse(readFileSync(packageFile('drizzle/meta/_journal.json'), 'utf8')) as {
    entries: { tag: string }[];
  };
  return readMigrationFiles({ migrationsFolder: packageFile('drizzle') }).map(
    ({ sql: own, hash, folderMillis }, index) => ({
      name: journal.entries[index]?.tag ?? '',
      statements: [
        ...own,
        CREATE_RECORD,
        `insert into schema_migrations (hash, created_at) values ('${hash}', ${folderMillis})`,
      ],
    }),
  );
}

/** Throws if a newer release has migrated the database, since this one could damage what it does not know. */
export async function migrationStatus(
  db: Queryable,
  known = readMigrations(),
): Promise<Record<'applied' | 'pending', Migration[]>> {
  const tables = await db.execute(
    sql`select from pg_tables where schemaname = current_schema() and tablename = 'schema_migrations'`,
  );
  const { length: count } = tables.length === 0 ? [] : await db.execute(sql`select id from schema_migrations`);
  if (count > known.length) {
    throw new SetupError(
      `A newer Rollcall has migrated this database (${count} migrations; this one knows ${known.length}). ` +
        'Run the newer release, or restore a backup from before the upgrade.',
    );
  }
  return { applied: known.slice(0, count), pending: known.slice(count) };
}

async function applyNext(tx: Transaction, known: Migration[]): Promise<Migration | undefined> {
  await takeLock(tx, 'migrations');
  const [next] = (await migrationStatus(tx, known)).pending;
  for (const statement of next?.statements ?? []) await tx.execute(sql.raw(statement));
  return next;
}

const REMEDIES: Record<string, string> = {
  '42501':
    'Give the role in DATABASE_URL the right to create tables and extensions, for instance by making it own the database.',
  '42P07': 'Point DATABASE_URL at a database that Rollcall has to itself.',
  '0A000': "Install PostgreSQL's contrib modules, which hold pg_trgm and unaccent.",
};

/**
 * Applies each missing migration in a transaction of its own, under a lock: Drizzle's migrate() races with itself.
 * Returns the names of those that it applied.
 */
export async function migrate(database: Database, known = readMigrations()): Promise<string[]> {
  const applied: string[] = [];
  try {
    for (let next; (next = await database.withoutTimeout((tx) => applyNext(tx, known)));) applied.push(next.name);
    return applied;
  } catch (error) {
    const cause = withoutParameters(error);
    const remedy = REMEDIES[errorCode(cause) ?? ''];
    throw remedy && cause instanceof Error ? new SetupError(`Cannot migrate: ${cause.message}. ${remedy}`) : error;
  }
}
