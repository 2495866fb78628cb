import { pipeline } from 'node:stream/promises';
import type { TransactionSql } from 'postgres';
import { SetupError } from '../errors.js';
import { randomToken } from '../secrets.js';
import { backedUpTables, damaged, rowsOfNextTable, type Backup } from './backup.js';
import type { Database } from './database.js';
import {
  applyMigrations,
  applyNext,
  countApplied,
  explainMigrationFailure,
  lockMigrations,
  prepareSchema,
} from './migrate.js';
import { readMigrations, type Migration } from './migrations.js';
import { tablesOf, type DatabaseObject } from './own-objects.js';
import { quoted } from './quoted.js';
import { replacingRows } from './replace-rows.js';

/** Copies the backup's rows into the first schema of the search path, whose tables must be the empty ones of its release. */
async function load(tx: TransactionSql, backup: Backup, migrations: readonly Migration[]): Promise<void> {
  const own = tablesOf(migrations);
  for (const { name, columns } of backup.header.tables) {
    const rows = rowsOfNextTable(backup);
    // Release 0.1.0 put the app's tables into its backups too.
    if (own.includes(name)) await pipeline(rows, await tx`copy ${tx(name)} (${tx(columns)}) from stdin`.writable());
    else while (!(await rows.next()).done);
  }
  if (!(await backup.lines.next()).done) throw damaged(backup.path, 'text after its end');
}

async function refill(tx: TransactionSql, migrations: readonly Migration[], fill: () => Promise<void>): Promise<void> {
  const tables = tablesOf(migrations);
  await replacingRows(tx, tables, async () => {
    await tx.unsafe(`truncate ${quoted(tables)}`);
    await fill();
  });
}

/** The backup of an older release is loaded and migrated in a schema of its own, and then copied over. */
async function loadOlder(
  tx: TransactionSql,
  schema: string,
  backup: Backup,
  known: readonly Migration[],
): Promise<void> {
  const scratch = `rollcall_restore_${randomToken(6)}`;
  const [older, newer] = [known.slice(0, backup.header.migrations), known.slice(backup.header.migrations)];
  await tx`create schema ${tx(scratch)}`;
  await applyMigrations(tx, scratch, older);
  await refill(tx, older, () => load(tx, backup, older));
  await applyMigrations(tx, scratch, newer);

  await applyMigrations(tx, schema, []);
  await refill(tx, known, async () => {
    for (const { name, columns } of await backedUpTables(tx, known)) {
      // Through JSON, because each schema has enum types of its own.
      await tx.unsafe(`insert into "${name}" (${quoted(columns)}) overriding system value
        select ${quoted(columns)} from (select to_jsonb(old) as json from "${scratch}"."${name}" old) rows,
          jsonb_populate_record(null::"${schema}"."${name}", json)`);
    }
  });
  await tx`drop schema ${tx(scratch)} cascade`;
}

/** Removes what a newer release has created, which that release listed in `schema_migrations`. */
async function dropNewerRelease(tx: TransactionSql): Promise<void> {
  const [newest] = await tx<
    { objects: string | null }[]
  >`select objects::text from schema_migrations order by id desc limit 1`;
  const objects = JSON.parse(newest?.objects ?? '[]') as DatabaseObject[];
  for (const kind of ['TABLE', 'TYPE', 'FUNCTION'] as const) {
    const names = objects.filter((object) => object.kind === kind).map(({ name }) => name);
    if (names.length > 0) await tx.unsafe(`drop ${kind} ${quoted(names)}`);
  }
  await tx`drop table schema_migrations`;
}

/** Replaces Rollcall's data by the backup's, in one transaction, whichever release made either. `finish` runs last in it. */
export async function restoreBackup(
  { driver, schema }: Database,
  backup: Backup,
  finish: (tx: TransactionSql) => PromiseLike<unknown>,
): Promise<void> {
  const known = readMigrations();
  if (known.length < backup.header.migrations)
    throw new SetupError('A newer Rollcall made this backup. Restore it with that release.');

  await driver
    .begin(async (tx) => {
      await prepareSchema(tx, schema);
      await lockMigrations(tx);
      if (((await countApplied(tx, schema, known)) ?? 0) > known.length) await dropNewerRelease(tx);
      while (await applyNext(tx, schema, known));

      if (backup.header.migrations < known.length) await loadOlder(tx, schema, backup, known);
      else await refill(tx, known, () => load(tx, backup, known));
      await finish(tx);
      await tx.unsafe(`analyze ${quoted(tablesOf(known))}`);
    })
    .catch(explainMigrationFailure);
}
