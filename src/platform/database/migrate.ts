import type { ISql, TransactionSql } from 'postgres';
import { SetupError } from '../errors.js';
import { closeToApiRoles } from './api-roles.js';
import { databaseErrorCode } from './database-errors.js';
import type { Database } from './database.js';
import { lockKey } from './locks.js';
import { readMigrations, type Migration } from './migrations.js';
import { namesInUse, objectsOf, tablesOf } from './own-objects.js';
import { quoted } from './quoted.js';

const EXTENSIONS = ['pg_trgm', 'unaccent'];

const REMEDIES: Record<string, string> = {
  '42501':
    'Give the role in DATABASE_URL the right to create schemas, tables and extensions, for instance by making it own the database.',
  '0A000': "Install PostgreSQL's contrib modules, which hold pg_trgm and unaccent.",
  '2BP01': "Drop what of the app's depends on it, migrate, and make that again.",
};

export type MigrationStatus = Record<'applied' | 'pending', Migration[]>;

/** How many of Rollcall's migrations the schema has had. Null if its `schema_migrations` is another program's. */
export async function countApplied(db: ISql, schema: string, [first]: readonly Migration[]): Promise<number | null> {
  const columns = await db<{ name: string; mayRead: boolean }[]>`
    select attname as name, has_table_privilege(attrelid, 'select') as "mayRead"
    from pg_attribute join pg_class on pg_class.oid = attrelid join pg_namespace on pg_namespace.oid = relnamespace
    where nspname = ${schema} and relname = 'schema_migrations' and attnum > 0 and not attisdropped`;
  if (columns.length === 0) return 0;
  if (!['id', 'hash', 'created_at'].every((name) => columns.some((column) => column.name === name))) return null;
  if (!columns[0]?.mayRead)
    throw new SetupError(
      `The role in DATABASE_URL may not read the tables in the schema "${schema}". Use the role that made them.`,
    );

  const rows = await db<
    { time: string }[]
  >`select created_at::text as time from ${db(schema)}.schema_migrations order by id`;
  return rows[0]?.time === String(first?.writtenAt) ? rows.length : null;
}

/** Throws if the schema holds something that a pending migration would collide with, or that a newer release has made. */
export async function migrationStatus(db: ISql, schema: string, known = readMigrations()): Promise<MigrationStatus> {
  const count = await countApplied(db, schema, known);
  if (count !== null && count > known.length) {
    throw new SetupError(
      `A newer Rollcall has migrated this database (${count} migrations; this one knows ${known.length}). ` +
        'Run the newer release, or restore a backup from before the upgrade.',
    );
  }
  const [applied, pending] = [known.slice(0, count ?? 0), known.slice(count ?? 0)];

  const own = new Set(objectsOf(applied).map(({ name }) => name));
  const needed = pending.flatMap((migration) => objectsOf([migration])).filter(({ name }) => !own.has(name));
  const clashes = [...(count === null ? ['schema_migrations'] : []), ...(await namesInUse(db, schema, needed))];
  if (clashes.length === 0) return { applied, pending };
  throw new SetupError(
    `The schema "${schema}" already has ${clashes.join(', ')}, and Rollcall needs ${clashes.length === 1 ? 'that name' : 'those names'}. Nothing was changed. ` +
      (applied.length === 0
        ? 'Give Rollcall a schema of its own, with DATABASE_SCHEMA=rollcall.'
        : "Rename the app's, or move Rollcall to a DATABASE_SCHEMA of its own with a backup and a restore."),
  );
}

export async function withoutTimeouts(tx: TransactionSql): Promise<void> {
  await tx.unsafe('set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0');
}

/** Makes the schema and the extensions if they are missing. */
export async function prepareSchema(db: ISql, schema: string): Promise<void> {
  const [usable] = await db<
    { isUsable: boolean }[]
  >`select has_schema_privilege(oid, 'usage') as "isUsable" from pg_namespace where nspname = ${schema}`;
  if (!usable) await db`create schema ${db(schema)}`;
  else if (!usable.isUsable)
    throw new SetupError(
      `The role in DATABASE_URL may not use the schema "${schema}". Grant it USAGE and CREATE there, or change DATABASE_SCHEMA.`,
    );

  // An extension serves the whole database, so it does not belong in a schema that may be dropped.
  const [shared] = await db`select from pg_namespace where nspname = 'public' and has_schema_privilege(oid, 'create')`;
  for (const name of EXTENSIONS) {
    const [installed] = await db`select from pg_extension where extname = ${name}`;
    if (!installed) await db`create extension ${db(name)} schema ${db(shared ? 'public' : schema)}`;
  }
}

/** Runs migrations in a schema, and leaves that schema first in the transaction's search path. */
export async function applyMigrations(
  tx: TransactionSql,
  schema: string,
  migrations: readonly Migration[],
): Promise<void> {
  const homes = await tx<{ name: string; isUsable: boolean }[]>`
    select nspname as name, has_schema_privilege(extnamespace, 'usage') as "isUsable"
    from pg_extension join pg_namespace on pg_namespace.oid = extnamespace where extname = any(${EXTENSIONS}::text[])`;
  const closed = homes.find(({ isUsable }) => !isUsable);
  if (closed)
    throw new SetupError(
      `pg_trgm or unaccent is installed in the schema "${closed.name}". Grant the role in DATABASE_URL USAGE on it.`,
    );
  await tx.unsafe(`set local search_path = ${quoted([schema, ...homes.map(({ name }) => name)])}`);
  for (const { statements } of migrations) for (const statement of statements) await tx.unsafe(statement);
}

/** Applies the first pending migration. Call it under the lock `migrations`. */
export async function applyNext(
  tx: TransactionSql,
  schema: string,
  known: Migration[],
): Promise<Migration | undefined> {
  const {
    applied,
    pending: [next],
  } = await migrationStatus(tx, schema, known);
  if (!next) return undefined;
  await applyMigrations(tx, schema, [next]);

  // The objects are listed for an older release, which has to remove them when it restores a backup over them.
  const [isListing] =
    await tx`select from pg_attribute where attrelid = to_regclass('schema_migrations') and attname = 'objects'`;
  if (!isListing) await tx`alter table schema_migrations add column objects jsonb`;
  const objects = JSON.stringify(objectsOf([...applied, next]).filter(({ kind }) => kind !== 'INDEX'));
  await tx`update schema_migrations set objects = ${objects}::text::jsonb where id = (select max(id) from schema_migrations)`;

  // Revoke only once for each table, so that the operator's later grants stay. Release 0.1.0 revoked nothing.
  await closeToApiRoles(tx, isListing ? tablesOf([next]) : ['schema_migrations', ...tablesOf([...applied, next])]);
  return next;
}

export function explainMigrationFailure(error: unknown): never {
  const remedy = REMEDIES[databaseErrorCode(error)];
  throw remedy && error instanceof Error ? new SetupError(`Cannot migrate: ${error.message}. ${remedy}`) : error;
}

/** Holds the lock until the transaction ends. The schema must exist, since the lock is that schema's. */
export async function lockMigrations(tx: TransactionSql): Promise<void> {
  await withoutTimeouts(tx);
  await tx.unsafe(`select pg_advisory_xact_lock(${lockKey('migrations')})`);
}

const ALREADY_EXISTS = /^(23505|42P06|42710)$/;

/**
 * Applies each missing migration in a transaction of its own, under a lock: Drizzle's migrate() races with itself.
 * Returns the names of those that it applied.
 */
export async function migrate({ driver, schema }: Database, known = readMigrations()): Promise<string[]> {
  const applied: string[] = [];
  const underLock = <Result>(work: (tx: TransactionSql) => Promise<Result>): Promise<Result> =>
    driver.begin(async (tx) => {
      await lockMigrations(tx);
      return work(tx);
    });
  // Another instance, or a Rollcall in another schema, may be making the same things just now.
  const prepare = (): Promise<void> =>
    prepareSchema(driver, schema).catch((error: unknown) =>
      ALREADY_EXISTS.test(databaseErrorCode(error)) ? prepare() : Promise.reject(error as Error),
    );

  try {
    // One snapshot, in which another instance's migration has either happened or not.
    const { pending } = await driver.begin('isolation level repeatable read', (tx) =>
      migrationStatus(tx, schema, known),
    );
    if (pending.length > 0) await prepare();
    for (let next; pending.length > 0 && (next = await underLock((tx) => applyNext(tx, schema, known)));)
      applied.push(next.name);
    return applied;
  } catch (error) {
    return explainMigrationFailure(error);
  }
}
