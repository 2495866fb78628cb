import { sql, type SQL } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { Database } from './database.js';

const BATCH = 5000;

/** Deletes any number of rows without meeting the statement timeout, and without waiting for another instance. */
export async function deleteInBatches(database: Database, table: PgTable, where: SQL): Promise<void> {
  const batch = sql`array(select ctid from ${table} where ${where} limit ${BATCH} for update skip locked)`;
  while ((await database.orm.delete(table).where(sql`ctid = any(${batch})`)).count === BATCH);
}
