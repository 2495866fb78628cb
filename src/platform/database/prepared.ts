import { fillPlaceholders, sql, type SQL } from 'drizzle-orm';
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

/**
 * A placeholder for a list. The subquery hides its length from the planner, which would otherwise plan each run with
 * fewer than ten items anew. For `users`, that takes three times as long as the run.
 */
export function listPlaceholder(name: string, itemType: 'uuid' | 'text'): SQL {
  const type = sql.raw(`${itemType}[]`);
  return sql`(select ${sql.placeholder(name)}::${type})::${type}`;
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
