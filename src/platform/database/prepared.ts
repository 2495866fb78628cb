import { fillPlaceholders, type SQL } from 'drizzle-orm';
import { PgDialect } from 'drizzle-orm/pg-core';
import type postgres from 'postgres';

/** A statement that PostgreSQL plans once, to be run with values for its placeholders. */
export interface Prepared<Row> {
  execute(values?: Record<string, unknown>): Promise<Row[]>;
}

export type PreparedInTransaction<Row> = (
  tx: { driver: postgres.ISql },
  values: Record<string, unknown>,
) => Promise<Row[]>;

export interface Statement {
  text: string;
  values: unknown[];
}

const dialect = new PgDialect({ casing: 'snake_case' });

export function statementOf(fragment: SQL): Statement {
  const { sql: text, params: values } = dialect.sqlToQuery(fragment);
  return { text, values };
}

/** For the hottest statements: rows come as the driver makes them, without Drizzle's pass over every value. */
export function prepareRaw<Row extends object>(driver: postgres.Sql, statement: SQL): Prepared<Row> {
  const { text, values: params } = statementOf(statement);
  return {
    execute: (values = {}) =>
      driver.unsafe<Row[]>(text, fillPlaceholders(params, values) as string[], { prepare: true }),
  };
}

/** Likewise, to be run in any transaction. */
export function prepareInTransaction<Row extends object>(statement: SQL): PreparedInTransaction<Row> {
  const { text, values: params } = statementOf(statement);
  return ({ driver }, values) =>
    driver.unsafe<Row[]>(text, fillPlaceholders(params, values) as string[], { prepare: true });
}

/** For a fragment that has no parameters. */
export function textOf(fragment: SQL): string {
  return statementOf(fragment).text;
}
