import { and, sql, type SQL } from 'drizzle-orm';
import { instantFromPostgres } from '../platform/database/columns.js';
import type { Database } from '../platform/database/database.js';
import { prepareRaw, type Prepared } from '../platform/database/prepared.js';
import type { Window } from '../platform/paging/window.js';
import type { User } from './user.js';
import { isLiveUser, userColumns, users } from './users.table.js';

const COLUMNS = sql.join(
  Object.entries(userColumns).map(([field, column]) => sql`${column} as ${sql.identifier(field)}`),
  sql`, `,
);

function withInstants(rows: User[]): User[] {
  for (const row of rows) {
    row.createdAt = instantFromPostgres(row.createdAt);
    row.updatedAt = instantFromPostgres(row.updatedAt);
  }
  return rows;
}

/** A select of live users, up to its ordering. */
export function prepareLiveUsers({ driver }: Database, where: SQL | undefined, rest: SQL = sql``): Prepared<User> {
  const statement = prepareRaw<User>(
    driver,
    sql`select ${COLUMNS} from ${users} where ${and(isLiveUser, where)} ${rest}`,
  );
  return { execute: (values) => statement.execute(values).then(withInstants) };
}

/** For a window of one stretch and no filter, whose plan is the same whatever its values. */
export function readLiveUsers(database: Database, { stretches: [stretch], limit, offset }: Window): Promise<User[]> {
  const rest = sql`order by ${sql.join(stretch?.orderBy ?? [], sql`, `)} limit ${sql.raw(String(limit))} offset ${offset}`;
  return prepareLiveUsers(database, stretch?.where, rest).execute();
}
