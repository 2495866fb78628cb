import { fillPlaceholders, type SQL } from 'drizzle-orm';
import { PgDialect } from 'drizzle-orm/pg-core';
import type postgres from 'postgres';

/** A statement that PostgreSQL plans once, to be run with values for its placeholders. */
export interface Prepared<Row> {
  execute(values?: Record<string, unknown>): Promise<Row[]>;
}

const dialect = new PgDialect({ casing: 'snake_case' });

/** For the hottest statements: rows come as the driver makes them, without Drizzle's pass over every value. */
export function prepareRaw<Row extends object>(driver: postgres.Sql, statement: SQL): Prepared<Row> {
  const { sql: text, params } = dialect.sqlToQuery(statement);
  return {
    execute: (values = {}) =>
      driver.unsafe<Row[]>(text, fillPlaceholders(params, values) as string[], { prepare: true }),
  };
}

/** For a fragment that has no parameters. */
export function textOf(fragment: SQL): string {
  return dialect.sqlToQuery(fragment).sql;
}
