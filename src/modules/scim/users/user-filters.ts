import { eq, sql, type SQL } from 'drizzle-orm';
import { caseless } from '../../../platform/database/columns.js';
import { groupMembers } from '../../access/groups.table.js';
import { spellingsOf } from '../../users/email-spellings.js';
import { fieldOf, holderOf } from '../../users/identifiers.js';
import { isLiveUser, users } from '../../users/users.table.js';
import { byId, type FilterSource } from '../protocol/filter-sql.js';
import { caselessEmails, scimUsers } from '../scim.table.js';
import { attributeJson, groupItems, isActive, lastModified, userName } from './user-view.js';

export function hasUserName(name: string): SQL {
  return sql`${caseless(scimUsers.userName)} = ${caseless(name)}`;
}

/**
 * The id of the live user who goes by this userName. One whom no client has written yet goes by their email and by
 * their username, so that a client finds them and takes them on.
 */
export function holderOfUserName(name: string): SQL {
  const named = sql`(select id from ${scimUsers} join ${users} on id = user_id where ${hasUserName(name)} and ${isLiveUser})`;
  const unnamed = spellingsOf(name).map(
    (spelling) => sql`(select holder from ${holderOf(fieldOf(name), spelling)} found(holder)
      where not exists (select from ${scimUsers} where user_id = holder))`,
  );
  return sql`coalesce(${sql.join([named, ...unnamed], sql`, `)})`;
}

function mayHaveEmail(email: string): SQL {
  const isListed = sql`${caselessEmails(scimUsers.attributes)} @> ${caseless(JSON.stringify([{ value: email }]))}::jsonb`;
  return sql`${users.id} = any(array(select user_id from ${scimUsers} where ${isListed}) || ${holderOf('email', email)})`;
}

export const USER_FILTERS: FilterSource = {
  columns: {
    id: sql`${users.id}::text`,
    externalId: scimUsers.externalId,
    userName,
    active: sql`${isActive}::text`,
    'name.givenName': users.firstName,
    'name.familyName': users.lastName,
    meta: users.createdAt,
    'meta.resourceType': sql`'User'::text`,
    'meta.created': users.createdAt,
    'meta.lastModified': lastModified,
  },
  json: attributeJson,
  items: (name) => (name === 'groups' ? groupItems : sql`select jsonb_array_elements(${attributeJson(name)}) as item`),
  lookups: {
    id: byId((id) => eq(users.id, id)),
    externalId: (value) => eq(scimUsers.externalId, value),
    userName: (name) => eq(users.id, holderOfUserName(name)),
    'emails.value': mayHaveEmail,
    'groups.value': byId((id) => sql`${users.id} in (select user_id from ${groupMembers} where group_id = ${id})`),
  },
};
