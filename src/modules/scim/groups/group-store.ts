import { and, count, eq, not, sql, type SQL } from 'drizzle-orm';
import { isAnyOf } from '../../../platform/database/columns.js';
import type { Queryable, Transaction } from '../../../platform/database/database.js';
import { onlyRow } from '../../../platform/database/only-row.js';
import { InputError, UserErrorCode } from '../../../platform/errors.js';
import type { Instant } from '../../../platform/instant.js';
import { accessMessages } from '../../access/access.messages.js';
import { groupMembers, groups, groupVersions } from '../../access/groups.table.js';
import { isLiveUser, users } from '../../users/users.table.js';
import { conditionOf } from '../protocol/filter-sql.js';
import type { Filter } from '../protocol/filter.js';
import type { Query } from '../protocol/query.js';
import type { Resource } from '../protocol/resources.js';
import { ScimError } from '../protocol/scim-error.js';
import type { Item } from '../protocol/values.js';
import { versionOf } from '../protocol/versions.js';
import { SCIM_LIMITS } from '../scim.declarations.js';
import { scimMessages } from '../scim.messages.js';
import { scimGroups } from '../scim.table.js';
import { GROUP_FILTERS, lastModified } from './group-filters.js';

const isOwnRow = eq(scimGroups.groupId, groups.id);
const isVersionRow = eq(groupVersions.groupId, groups.id);

/** Oldest first, and without their members. The version covers those too. */
async function readGroups(db: Queryable, where: SQL | undefined, limit: number, offset = 0): Promise<Resource[]> {
  const rows = await db
    .select({
      id: groups.id,
      displayName: groups.name,
      externalId: scimGroups.externalId,
      created: groups.createdAt,
      lastModified: sql`${lastModified}`.mapWith(groups.createdAt),
      version: groupVersions.version,
    })
    .from(groups)
    .leftJoin(scimGroups, isOwnRow)
    .leftJoin(groupVersions, isVersionRow)
    .where(where)
    .orderBy(groups.createdAt, groups.id)
    .limit(limit)
    .offset(offset);
  return rows.map((row) => {
    const { displayName, externalId, ...dated } = row;
    const attributes = { displayName, ...(externalId !== null && { externalId }) };
    return { ...dated, attributes, version: versionOf(row) };
  });
}

export async function readGroup(db: Queryable, id: string): Promise<Resource> {
  const [group] = await readGroups(db, eq(groups.id, id), 1);
  if (!group) throw InputError.of(UserErrorCode.NOT_FOUND, 'id', accessMessages.groupNotFound);
  return group;
}

export function readGroupPage(db: Queryable, { filter, startIndex, count: size }: Query): Promise<Resource[]> {
  return readGroups(db, conditionOf(GROUP_FILTERS, filter), size, startIndex - 1);
}

export async function countGroups(db: Queryable, filter: Filter | null): Promise<number> {
  const counted = db
    .select({ total: count() })
    .from(groups)
    .leftJoin(scimGroups, isOwnRow)
    .leftJoin(groupVersions, isVersionRow);
  return onlyRow(await counted.where(conditionOf(GROUP_FILTERS, filter))).total;
}

/** Call it after reading the groups. A version is then never newer than the members that it comes with. */
export async function withMembers(db: Queryable, found: readonly Resource[]): Promise<Resource[]> {
  const members = new Map(found.map(({ id }): [string, Item[]] => [id, []]));
  const { groupId, userId, createdAt } = groupMembers;
  const rows = await db
    .select({ groupId, userId })
    .from(groupMembers)
    .innerJoin(users, eq(users.id, userId))
    .where(and(isAnyOf(groupId, [...members.keys()]), isLiveUser))
    .orderBy(groupId, createdAt, userId)
    .limit(SCIM_LIMITS.members + 1);
  if (rows.length > SCIM_LIMITS.members)
    throw new ScimError(400, scimMessages.tooManyMembers(SCIM_LIMITS.members), 'tooMany');
  for (const row of rows) members.get(row.groupId)?.push({ value: row.userId, type: 'User' });
  return found.map((group) => ({ ...group, attributes: { ...group.attributes, members: members.get(group.id) } }));
}

export async function membersOtherThan(tx: Transaction, groupId: string, userIds: string[]): Promise<string[]> {
  const others = await tx
    .select({ id: groupMembers.userId })
    .from(groupMembers)
    .where(and(eq(groupMembers.groupId, groupId), not(isAnyOf(groupMembers.userId, userIds))));
  return others.map(({ id }) => id);
}

export async function saveExternalId(
  tx: Transaction,
  groupId: string,
  externalId: string | null,
  updatedAt: Instant,
): Promise<void> {
  const set = { externalId, updatedAt };
  await tx
    .insert(scimGroups)
    .values({ groupId, ...set })
    .onConflictDoUpdate({ target: scimGroups.groupId, set });
}
