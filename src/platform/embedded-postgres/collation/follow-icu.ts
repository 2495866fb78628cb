import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import postgres, { PostgresError, type Sql, type TransactionSql } from 'postgres';
import { readIfPresent } from '../../data-dir.js';
import { SetupError } from '../../errors.js';
import type { Log } from '../../log.js';
import { rebuildIndexes, recomputeGeneratedColumns } from './rebuild.js';

/** An advisory lock. Processes that start together wait on it, and then find the rebuild done. */
const REBUILD_LOCK = [0x526f6c6c, -5].join();

/** The operator's way to change rows while Rollcall cannot open the database. */
const REPAIR_FILE = 'before-reindex.sql';

/** PostgreSQL records the version when the cluster is made, and we renew the record with each rebuild. */
async function hasIcuChanged(sql: Sql | TransactionSql): Promise<boolean> {
  const changed = await sql`
    select from pg_collation
    where collname = 'und-x-icu' and collversion is distinct from pg_collation_actual_version(oid)`;
  return changed.length > 0;
}

function duplicatesError(duplicates: string[], repairFile: string): SetupError {
  return new SetupError(
    'This PostgreSQL has another version of ICU than the last one, and counts these values as equal where they must ' +
      `differ:\n${duplicates.map((line) => `  ${line}\n`).join('')}` +
      `Nothing was changed. Write SQL that makes them differ into ${repairFile}, and start again. For example:\n` +
      "  update users set email = 'another@example.com' where id = '<one of the ids>';",
  );
}

/** One transaction, so that a failure or a crash leaves the database as the former build knew it. */
async function rebuild(sql: Sql, repairFile: string, takesRepairs: boolean): Promise<void> {
  const wasRepaired = await sql.begin(async (tx) => {
    await tx.unsafe(`select pg_advisory_xact_lock(${REBUILD_LOCK})`);
    if (!(await hasIcuChanged(tx))) return false;

    const repairs = takesRepairs ? await readIfPresent(repairFile) : null;
    if (repairs) {
      await tx.unsafe(repairs).catch((error: unknown) => {
        if (!(error instanceof PostgresError)) throw error;
        throw new SetupError(
          `${repairFile} failed: ${error.message}. Nothing was changed. Correct it and start again.`,
        );
      });
    }
    const duplicates = await rebuildIndexes(tx);
    if (duplicates.length > 0) throw duplicatesError(duplicates, repairFile);
    await recomputeGeneratedColumns(tx);
    await tx`alter collation pg_catalog."und-x-icu" refresh version`;
    return repairs !== null;
  });
  if (wasRepaired) await rename(repairFile, `${repairFile}.done`);
}

async function withConnection<Result>(url: string, work: (sql: Sql) => Promise<Result>): Promise<Result> {
  const sql = postgres(url, { max: 1, max_lifetime: null, onnotice: () => undefined });
  return work(sql).finally(() => sql.end({ timeout: 0 }));
}

/** What counts as the same letter depends on ICU's version. When that changes, so must all that was derived with it. */
export async function followIcu(url: string, dataDir: string, log: Log): Promise<void> {
  const databases = await withConnection(
    url,
    (sql) => sql<{ name: string; isMain: boolean }[]>`
      select datname as name, datname = current_database() as "isMain"
      from pg_database where datallowconn and not datistemplate and datconnlimit >= -1`,
  );
  for (const { name, isMain } of databases) {
    await withConnection(Object.assign(new URL(url), { pathname: name }).href, async (sql) => {
      if (!(await hasIcuChanged(sql))) return;
      log.warn(`PostgreSQL's version of ICU has changed. Rebuilding the indexes of the database "${name}" first.`);
      await rebuild(sql, join(dataDir, REPAIR_FILE), isMain);
    });
  }
}
