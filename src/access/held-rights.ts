import { and, eq, isNull } from 'drizzle-orm';
import { isAnyOf } from '../platform/database/columns.js';
import type { Queryable } from '../platform/database/database.js';
import { isActiveUser, users } from '../users/users.table.js';
import { Rights, type Right } from './rights.js';
import { ADMINISTRATOR_ROLE_ID, roleGrants, roles } from './roles.table.js';

/** What these users' roles give them, whether or not they are active. A user without a role is absent. */
export async function rightsOfUsers(db: Queryable, userIds: readonly string[]): Promise<Map<string | null, Rights>> {
  const grants = await db
    .select({ userId: roleGrants.userId, resource: roleGrants.resource, permissions: roles.permissions })
    .from(roleGrants)
    .innerJoin(roles, eq(roles.id, roleGrants.roleId))
    .where(isAnyOf(roleGrants.userId, userIds));

  const lists = new Map<string | null, Right[]>();
  for (const { userId, resource, permissions } of grants) {
    lists.set(userId, [...(lists.get(userId) ?? []), ...permissions.map((permission) => ({ permission, resource }))]);
  }
  return new Map([...lists].map(([userId, list]) => [userId, new Rights(list)]));
}

export async function hasAdministrator(db: Queryable): Promise<boolean> {
  const found = await db
    .select({ id: users.id })
    .from(roleGrants)
    .innerJoin(users, eq(users.id, roleGrants.userId))
    .where(and(eq(roleGrants.roleId, ADMINISTRATOR_ROLE_ID), isNull(roleGrants.resource), isActiveUser))
    .limit(1);
  return found.length > 0;
}
