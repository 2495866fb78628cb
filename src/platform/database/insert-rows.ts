import { getTableColumns, sql, type Placeholder, type SQL } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { Queryable } from './database.js';

type Key<Table extends PgTable> = keyof Table['$inferSelect'] & string;

/**
 * Rows with these fields of a table, as one JSON parameter under the name `given`: Drizzle would spend longer building a
 * parameter for each value than PostgreSQL spends storing it.
 */
export function givenRows<Table extends PgTable>(
  table: Table,
  keys: readonly Key<Table>[],
  json: string | Placeholder,
): SQL {
  const columns = getTableColumns(table);
  const types = sql.raw(keys.map((key) => `"${key}" ${columns[key]?.getSQLType() ?? ''}`).join(', '));
  return sql`json_to_recordset(${json}::text::json) as given(${types})`;
}

export function insertionFrom<Table extends PgTable>(
  table: Table,
  keys: readonly Key<Table>[],
  json: string | Placeholder,
): SQL {
  const names = sql.raw(keys.map(toSnakeCase).join(', '));
  return sql`insert into ${table} (${names}) select * from ${givenRows(table, keys, json)}`;
}

/** Inserts rows, in order. The first row's keys name the columns, so there must be one. */
export function insertionOf<Table extends PgTable>(table: Table, rows: readonly Table['$inferInsert'][]): SQL {
  const [first = {}] = rows;
  const keys = Object.keys(getTableColumns(table)).filter((key) => key in first);
  return insertionFrom(table, keys, JSON.stringify(rows));
}

export async function insertRows<Table extends PgTable>(
  db: Queryable,
  table: Table,
  rows: readonly Table['$inferInsert'][],
): Promise<void> {
  if (rows.length > 0) await db.execute(insertionOf(table, rows));
}
