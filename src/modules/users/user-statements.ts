// What UserWriter sends to lock and to update users, for one or many at a time.
import { sql } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { Transaction } from '../../platform/database/database.js';
import { givenRows } from '../../platform/database/insert-rows.js';
import { listPlaceholder, prepareInTransaction } from '../../platform/database/prepared.js';
import { prepareLock } from '../../platform/database/shared-commits.js';
import { USER_FIELDS, withInstants } from './user-rows.js';
import { STATE_FIELDS, type User } from './user.js';
import { users } from './users.table.js';

const { placeholder } = sql;
const IDS = listPlaceholder('ids', 'uuid');
const WRITTEN = [...STATE_FIELDS, 'version', 'updatedAt'] as const;

const lock = prepareLock<User>(sql`select ${USER_FIELDS} from ${users} where id = any(${IDS}) for no key update`);

/** The ids are given twice, so that the plan goes by the primary key however few users there were when it was made. */
const update = prepareInTransaction(sql`
  update ${users} set ${sql.raw(WRITTEN.map((field) => `${toSnakeCase(field)} = given."${field}"`).join(', '))},
    password_hash = case when given.id = any(${listPlaceholder('withNewHash', 'uuid')}) then given."passwordHash" else password_hash end
  from ${givenRows(users, ['id', ...WRITTEN, 'passwordHash'], placeholder('rows'))}
  where users.id = given.id and users.id = any(${IDS})`);

/** Deleted users too. If `isShared`, those whom another transaction holds are left out. */
export async function lockUsers(tx: Transaction, ids: string[], isShared: boolean): Promise<Map<string, User>> {
  return new Map(withInstants(await lock(tx, { ids }, isShared)).map((user) => [user.id, user]));
}

/** At most one row for each user. An undefined hash leaves the stored one. */
export async function storeUsers(tx: Transaction, rows: (User & { passwordHash?: string | null })[]): Promise<void> {
  await update(tx, {
    rows: JSON.stringify(rows),
    ids: rows.map(({ id }) => id),
    withNewHash: rows.flatMap(({ id, passwordHash }) => (passwordHash === undefined ? [] : id)),
  });
}
