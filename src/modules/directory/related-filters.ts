// Conditions on the rows that other tables have about a user. Each is an EXISTS, which PostgreSQL can join from
// whichever side is smaller.
import { and, eq, isNull, not, sql, type SQL } from 'drizzle-orm';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Queryable } from '../../platform/database/database.js';
import { groupMembers } from '../access/groups.table.js';
import { roleGrants } from '../access/roles.table.js';
import { lastLogins } from '../users/last-logins.table.js';
import { users } from '../users/users.table.js';
import { timeOperators } from './field-filters.js';

/** For each role, the groups that hold it app-wide. */
export type GroupsByRole = ReadonlyMap<string, readonly string[]>;

export function isMemberOf(groupId: string): SQL {
  return sql`exists (select from ${groupMembers} where ${groupMembers.userId} = ${users.id} and ${groupMembers.groupId} = ${groupId})`;
}

/** Read ahead of the search, since PostgreSQL can tell a group of three from one of a million only by its id. */
export async function groupsByRole(db: Queryable, roleIds: readonly string[]): Promise<GroupsByRole> {
  const rows = await db
    .select({ roleId: roleGrants.roleId, groupIds: sql<string[]>`json_agg(${roleGrants.groupId})` })
    .from(roleGrants)
    .where(and(isAnyOf(roleGrants.roleId, roleIds), isNull(roleGrants.userId), isNull(roleGrants.resource)))
    .groupBy(roleGrants.roleId);
  return new Map(rows.map(({ roleId, groupIds }) => [roleId, groupIds]));
}

export function holdsRole(roleId: string, groupIds: readonly string[] = []): SQL {
  return sql`exists (
    select from (
      select user_id, role_id = ${roleId} and resource is null as is_holder from ${roleGrants}
      union all
      select user_id, group_id = any(${sql.param(groupIds)}::uuid[]) from ${groupMembers}
    ) candidate where candidate.user_id = ${users.id} and is_holder)`;
}

function hasLastLogin(condition?: SQL): SQL {
  return sql`exists (select from ${lastLogins} where ${and(eq(lastLogins.userId, users.id), condition)})`;
}

/** The operators of `lastLoginAt`. What they return is for `lastLoginMeets`. */
export const lastLoginOperators = timeOperators(lastLogins.loggedInAt);

/** The comparisons share one subquery, so that PostgreSQL sees how narrow a range is. */
export function lastLoginMeets(
  { isNull, ne, ...comparisons }: Record<string, SQL | undefined>,
  isNever: boolean,
): SQL | undefined {
  const range = and(...Object.values(comparisons), isNever ? undefined : isNull);
  return and(range && hasLastLogin(range), ne && not(hasLastLogin(not(ne))), isNever ? not(hasLastLogin()) : undefined);
}
