import { and, sql, type SQL } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import { instantFromPostgres } from '../platform/database/columns.js';
import type { Database } from '../platform/database/database.js';
import { prepareRaw, type Prepared } from '../platform/database/prepared.js';
import type { Window } from '../platform/paging/window.js';
import type { User } from './user.js';
import { isLiveUser, userColumns, users } from './users.table.js';

const SELECTED = Object.keys(userColumns).map((field) => ({ field, text: `${toSnakeCase(field)} as "${field}"` }));
const ALWAYS = new Set(['id', 'createdAt', 'updatedAt']);

/** Whether the caller may look at a field of the result. One that it will not may be left out. */
export type IsWanted = (field: string) => boolean;

function withInstants(rows: User[]): User[] {
  for (const row of rows) {
    row.createdAt = instantFromPostgres(row.createdAt);
    row.updatedAt = instantFromPostgres(row.updatedAt);
  }
  return rows;
}

/** A select of live users, up to its ordering. */
export function prepareLiveUsers(
  { driver }: Database,
  where: SQL | undefined,
  rest: SQL = sql``,
  isWanted: IsWanted = () => true,
): Prepared<User> {
  const columns = SELECTED.filter(({ field }) => ALWAYS.has(field) || isWanted(field)).map(({ text }) => text);
  const statement = prepareRaw<User>(
    driver,
    sql`select ${sql.raw(columns.join())} from ${users} where ${and(isLiveUser, where)} ${rest}`,
  );
  return { execute: (values) => statement.execute(values).then(withInstants) };
}

/** For a window of one stretch and no filter, whose plan is the same whatever its values. */
export function readLiveUsers(
  database: Database,
  { stretches: [stretch], limit, offset }: Window,
  isWanted: IsWanted,
): Promise<User[]> {
  const rest = sql`order by ${sql.join(stretch?.orderBy ?? [], sql`, `)} limit ${sql.raw(String(limit))} offset ${offset}`;
  return prepareLiveUsers(database, stretch?.where, rest, isWanted).execute();
}
