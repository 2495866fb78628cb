import { and, eq, sql, type SQL } from 'drizzle-orm';
import { groupMembers, groups, groupVersions } from '../../access/groups.table.js';
import { isLiveUser, users } from '../../users/users.table.js';
import { byId, type FilterSource } from '../protocol/filter-sql.js';
import { scimGroups } from '../scim.table.js';

export const lastModified = sql`greatest(${groups.createdAt}, ${groupVersions.updatedAt}, ${scimGroups.updatedAt})`;

function memberItems(userId?: string): SQL {
  const isThatUser = userId === undefined ? undefined : byId((id) => eq(groupMembers.userId, id))(userId);
  return sql`select jsonb_build_object('value', ${users.id}, 'type', 'User') as item
    from ${groupMembers} join ${users} on ${users.id} = ${groupMembers.userId}
    where ${and(eq(groupMembers.groupId, groups.id), isLiveUser, isThatUser)}`;
}

export const GROUP_FILTERS: FilterSource = {
  columns: {
    id: sql`${groups.id}::text`,
    externalId: scimGroups.externalId,
    displayName: groups.name,
    meta: groups.createdAt,
    'meta.resourceType': sql`'Group'::text`,
    'meta.created': groups.createdAt,
    'meta.lastModified': lastModified,
  },
  items: (_members, userId) => memberItems(userId),
  lookups: {
    id: byId((id) => eq(groups.id, id)),
    externalId: (value) => eq(scimGroups.externalId, value),
  },
};
