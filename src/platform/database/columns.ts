import { sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { customType } from 'drizzle-orm/pg-core';
import type { Instant } from '../instant.js';

/** Sessions run in UTC, where PostgreSQL writes `2024-01-15 13:00:00.5+00`: trailing zeros are left out. */
export function instantFromPostgres(text: string): Instant {
  return `${text.slice(0, 10)}T${text.slice(11, 19)}.${text.slice(20, -3).padEnd(3, '0')}Z` as Instant;
}

/** Milliseconds, because a cursor could not carry PostgreSQL's default microseconds through JavaScript. */
export const instantColumn = customType<{ data: Instant; driverData: string }>({
  dataType: () => 'timestamp(3) with time zone',
  fromDriver: instantFromPostgres,
});

/** Lower case by Unicode's rules whatever the database's locale, ordered by bytes so that no upgrade reorders an index. */
export function caseless(value: SQLWrapper | string): SQL {
  return sql`(replace(lower(${value}::text collate "und-x-icu"), 'ς', 'σ') collate "C")`;
}

/** One parameter however long the list is, so the statement can be prepared and never meets the parameter limit. */
export function isAnyOf(column: SQLWrapper, ids: SQLWrapper | readonly string[]): SQL {
  return sql`${column} = any(${Array.isArray(ids) ? sql.param(ids) : ids})`;
}

export const bytesColumn = customType<{ data: Buffer }>({ dataType: () => 'bytea' });
