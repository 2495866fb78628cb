import { and, eq, isNull, ne, sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { Rights, rightsOn, type Right } from '../../kernel/rights.js';
import type { Queryable } from '../../platform/database/database.js';
import { isActiveUser, users } from '../users/users.table.js';
import { groupMembers } from './groups.table.js';
import { ADMINISTRATOR_ROLE_ID, roleGrants, roles } from './roles.table.js';

/** A condition on `role_grants`: the grant is to this user, or to one of their groups. */
export function reachesUser(userId: SQLWrapper | string): SQL {
  const groupIds = sql`array(select ${groupMembers.groupId} from ${groupMembers} where ${groupMembers.userId} = ${userId})`;
  return sql`(${roleGrants.userId} = ${userId} or ${roleGrants.groupId} = any(${groupIds}))`;
}

/** Every grant once for each user whom it reaches. */
const heldGrants = sql`(
  select user_id, role_id, resource from ${roleGrants} where user_id is not null
  union all
  select member.user_id, role_id, resource from ${roleGrants} join ${groupMembers} member using (group_id)
) held`;

/** What these users' roles give them, whether or not they are active. A user without a role is absent. */
export async function rightsOfUsers(
  db: Queryable,
  userIds: readonly string[],
  ofRoles?: SQL,
): Promise<Map<string, Rights>> {
  const grants = await db
    .select({
      userId: sql<string>`held.user_id`,
      resource: sql<string | null>`held.resource`,
      permissions: roles.permissions,
    })
    .from(roles)
    .innerJoin(heldGrants, sql`held.role_id = ${roles.id}`)
    .where(and(sql`held.user_id = any(${sql.param(userIds)}::uuid[])`, ofRoles));

  const lists = new Map<string, Right[]>();
  for (const { userId, resource, permissions } of grants) {
    const list = lists.get(userId) ?? [];
    list.push(...rightsOn(resource, permissions));
    lists.set(userId, list);
  }
  return new Map([...lists].map(([userId, list]) => [userId, new Rights(list)]));
}

/** Null for a user who is inactive, deleted or erased. */
export async function rightsIfActive(db: Queryable, userId: string): Promise<Rights | null> {
  if ((await db.$count(users, and(eq(users.id, userId), isActiveUser))) === 0) return null;
  return (await rightsOfUsers(db, [userId])).get(userId) ?? Rights.NONE;
}

/** The rights that a user gains by joining the group. */
export async function rightsOfGroup(db: Queryable, groupId: string): Promise<Right[]> {
  const grants = await db
    .select({ resource: roleGrants.resource, permissions: roles.permissions })
    .from(roleGrants)
    .innerJoin(roles, eq(roles.id, roleGrants.roleId))
    .where(eq(roleGrants.groupId, groupId));
  return grants.flatMap(({ resource, permissions }) => rightsOn(resource, permissions));
}

/** An administrator is an active user who holds the built-in role app-wide. */
export async function hasAdministrator(db: Queryable, otherThan?: string): Promise<boolean> {
  const isOther = otherThan === undefined ? undefined : ne(users.id, otherThan);
  const counts = (userId: SQLWrapper): SQL =>
    sql`(select true from ${users} where ${and(eq(users.id, userId), isActiveUser, isOther)})`;
  // The order makes PostgreSQL use the group's index. Given a join, it may read the members of every other group first.
  const hasMemberWhoCounts = sql`(select true from ${groupMembers}
    where ${groupMembers.groupId} = ${roleGrants.groupId} and ${counts(groupMembers.userId)}
    order by ${groupMembers.createdAt}, ${groupMembers.userId} limit 1)`;
  const found = await db
    .select({ id: roleGrants.id })
    .from(roleGrants)
    .where(
      and(
        eq(roleGrants.roleId, ADMINISTRATOR_ROLE_ID),
        isNull(roleGrants.resource),
        sql`coalesce(${counts(roleGrants.userId)}, ${hasMemberWhoCounts})`,
      ),
    )
    .limit(1);
  return found.length > 0;
}
