import { sql, type SQL } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import { instantFromPostgres } from '../../platform/database/columns.js';
import type { Database } from '../../platform/database/database.js';
import { prepareRaw, statementOf, textOf, type Prepared } from '../../platform/database/prepared.js';
import { sharingRoundTrips, type ReadInTurn } from '../../platform/database/round-trips.js';
import type { Stretch } from '../../platform/paging/ordering.js';
import type { User } from './user.js';
import { isLiveUser, userColumns, users } from './users.table.js';

const SELECTED = Object.keys(userColumns).map((field) => ({ field, text: `${toSnakeCase(field)} as "${field}"` }));
const FROM_LIVE_USERS = textOf(sql`from ${users} where ${isLiveUser}`);

/** Whether the caller may read this field of the result. Other fields need not be selected. */
export type IsWanted = (field: string) => boolean;

function selectOf(isWanted: IsWanted): string {
  const columns = SELECTED.filter(({ field }) => field === 'id' || isWanted(field)).map(({ text }) => text);
  return `select ${columns.join()} ${FROM_LIVE_USERS}`;
}

export const USER_FIELDS = sql.raw(SELECTED.map(({ text }) => `users.${text}`).join());

export function withInstants<Row extends User>(rows: Row[]): Row[] {
  for (const row of rows as Partial<User>[]) {
    if (row.createdAt) row.createdAt = instantFromPostgres(row.createdAt);
    if (row.updatedAt) row.updatedAt = instantFromPostgres(row.updatedAt);
    if (row.deletedAt) row.deletedAt = instantFromPostgres(row.deletedAt);
  }
  return rows;
}

export function prepareLiveUsers({ driver }: Database, where: SQL): Prepared<User> {
  const statement = prepareRaw<User>(driver, sql`${sql.raw(selectOf(() => true))} and ${where}`);
  return { execute: (values) => statement.execute(values).then(withInstants) };
}

/** Reads pages of live users. Each takes one seek in an index, so one prepared plan suits every cursor. */
export class LiveUserPages {
  private readonly readInTurn: ReadInTurn<User>;
  private readonly orders = new WeakMap<Stretch['orderBy'], string>();

  constructor({ driver }: Database) {
    this.readInTurn = sharingRoundTrips(driver);
  }

  read({ where, orderBy }: Stretch, limit: number, isWanted: IsWanted): Promise<User[]> {
    const order = this.orders.get(orderBy) ?? textOf(sql.join(orderBy, sql`, `));
    this.orders.set(orderBy, order);
    const { text: bounds, values } = where ? statementOf(where) : { text: 'true', values: [] };
    // With the limit as a parameter, PostgreSQL would plan every run anew.
    const text = `${selectOf(isWanted)} and ${bounds} order by ${order} limit ${limit}`;
    return this.readInTurn({ text, values }).then(withInstants);
  }
}
