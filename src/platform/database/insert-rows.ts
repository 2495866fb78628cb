import { getTableColumns, sql, type SQL } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { Queryable } from './database.js';

/**
 * Inserts rows, in order, as one JSON parameter: Drizzle's own insert would spend longer building a parameter for
 * each value than PostgreSQL spends storing it. The first row's keys name the columns, so there must be one.
 */
export function insertionOf<Table extends PgTable>(table: Table, rows: readonly Table['$inferInsert'][]): SQL {
  const [first = {}] = rows;
  const columns = Object.entries(getTableColumns(table)).filter(([key]) => key in first);
  const names = sql.raw(columns.map(([key]) => toSnakeCase(key)).join(', '));
  const types = sql.raw(columns.map(([key, column]) => `"${key}" ${column.getSQLType()}`).join(', '));
  return sql`insert into ${table} (${names}) select * from json_to_recordset(${JSON.stringify(rows)}::text::json) as given(${types})`;
}

export async function insertRows<Table extends PgTable>(
  db: Queryable,
  table: Table,
  rows: readonly Table['$inferInsert'][],
): Promise<void> {
  if (rows.length > 0) await db.execute(insertionOf(table, rows));
}
