import { and, count, eq, sql, type SQL } from 'drizzle-orm';
import { isAnyOf } from '../../../platform/database/columns.js';
import { brokenConstraint } from '../../../platform/database/database-errors.js';
import type { Queryable, Transaction } from '../../../platform/database/database.js';
import { onlyRow } from '../../../platform/database/only-row.js';
import { InputError, UserErrorCode } from '../../../platform/errors.js';
import type { Instant } from '../../../platform/instant.js';
import { userNotFound } from '../../users/users.service.js';
import { isLiveUser, users } from '../../users/users.table.js';
import { conditionOf } from '../protocol/filter-sql.js';
import type { Filter } from '../protocol/filter.js';
import type { Query } from '../protocol/query.js';
import type { Resource } from '../protocol/resources.js';
import type { Attributes } from '../protocol/values.js';
import { versionOf } from '../protocol/versions.js';
import { scimMessages } from '../scim.messages.js';
import { scimUsers } from '../scim.table.js';
import { hasUserName, holderOfUserName, USER_FILTERS } from './user-filters.js';
import { allAttributes, lastModified } from './user-view.js';

export type OwnRow = Pick<typeof scimUsers.$inferSelect, 'userName' | 'externalId' | 'attributes'>;

const isOwnRow = eq(scimUsers.userId, users.id);
const matching = (filter: Filter | null): SQL | undefined => and(isLiveUser, conditionOf(USER_FILTERS, filter));
const userNameTaken = (): InputError => InputError.of(UserErrorCode.TAKEN, 'userName', scimMessages.userNameTaken);

async function readUsers(db: Queryable, where: SQL): Promise<Resource[]> {
  const rows = await db
    .select({
      id: users.id,
      attributes: sql<Attributes>`${allAttributes}`,
      created: users.createdAt,
      lastModified: sql`${lastModified}`.mapWith(users.updatedAt),
      version: users.version,
    })
    .from(users)
    .leftJoin(scimUsers, isOwnRow)
    .where(and(where, isLiveUser))
    .orderBy(users.createdAt, users.id);
  return rows.map((row) => ({ ...row, version: versionOf(row) }));
}

export async function readUser(db: Queryable, id: string): Promise<Resource> {
  const [user] = await readUsers(db, eq(users.id, id));
  if (!user) throw userNotFound();
  return user;
}

/** Oldest first. The ids are found first, so that no attributes are put together for the users who are skipped. */
export function readUserPage(db: Queryable, { filter, startIndex, count: size }: Query): Promise<Resource[]> {
  const ids = db
    .select({ id: users.id })
    .from(users)
    .leftJoin(scimUsers, isOwnRow)
    .where(matching(filter))
    .orderBy(users.createdAt, users.id)
    .limit(size)
    .offset(startIndex - 1);
  return readUsers(db, isAnyOf(users.id, sql`array${ids}`));
}

export async function countUsers(db: Queryable, filter: Filter): Promise<number> {
  return onlyRow(await db.select({ total: count() }).from(users).leftJoin(scimUsers, isOwnRow).where(matching(filter)))
    .total;
}

export async function readOwnRow(db: Queryable, userId: string): Promise<OwnRow | undefined> {
  const { userName, externalId, attributes } = scimUsers;
  const [row] = await db
    .select({ userName, externalId, attributes })
    .from(scimUsers)
    .where(eq(scimUsers.userId, userId));
  return row;
}

export async function requireFreeUserName(db: Queryable, name: string, userId?: string): Promise<void> {
  const { id } = onlyRow(await db.execute<{ id: string | null }>(sql`select ${holderOfUserName(name)} as id`));
  if (id !== null && id !== userId) throw userNameTaken();
}

/** A deleted user keeps their row, for a restore, until someone else needs the userName. */
export async function saveOwnRow(tx: Transaction, userId: string, row: OwnRow, updatedAt: Instant): Promise<void> {
  const isOfDeletedUser = sql`exists (select from ${users} where ${isOwnRow} and not ${isLiveUser})`;
  await tx.delete(scimUsers).where(and(hasUserName(row.userName), isOfDeletedUser));
  await tx
    .insert(scimUsers)
    .values({ userId, ...row, updatedAt })
    .onConflictDoUpdate({ target: scimUsers.userId, set: { ...row, updatedAt } })
    .catch((error: unknown) => {
      throw brokenConstraint(error) === 'scim_users_user_name_key' ? userNameTaken() : error;
    });
}
