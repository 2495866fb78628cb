import { sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { caseless } from '../../../platform/database/columns.js';
import { groupMembers, groups } from '../../access/groups.table.js';
import { users } from '../../users/users.table.js';
import { LABELS } from '../protocol/values.js';
import { scimUsers } from '../scim.table.js';
import { ADDRESSES, EMAILS, PHONE_NUMBERS, SHARED_VALUES, type SharedList } from './shared-fields.js';
import { ENTERPRISE } from './user-schema.js';

// How a row of `users` and its row of `scim_users`, if it has one, make a SCIM user. Answers and filters both use
// these expressions, so a filter finds what an answer shows.

export const userName = sql`coalesce(${scimUsers.userName}, ${users.email}, ${users.username})`;
export const isActive = sql`(${users.status} = 'ACTIVE')`;
export const lastModified = sql`greatest(${users.updatedAt}, ${scimUsers.updatedAt})`;

const stored = (name: string): SQL => sql`(${scimUsers.attributes} -> ${name}::text)`;
const json = (value: unknown): SQL => sql`${JSON.stringify(value)}::text::jsonb`;

function objectOf(values: Record<string, SQLWrapper>): SQL {
  const pairs = Object.entries(values).map(([key, value]) => sql`${key}::text, ${value}`);
  return sql`jsonb_build_object(${sql.join(pairs, sql`, `)})`;
}

/** A complex attribute, with the sub-attributes that are in `users`. */
function sharedComplex(name: string): SQL {
  const own = Object.entries(SHARED_VALUES).flatMap(([field, [outer, inner]]) =>
    outer === name && inner ? [[inner, users[field as keyof typeof SHARED_VALUES]] as const] : [],
  );
  return sql`nullif(coalesce(${stored(name)}, '{}') || jsonb_strip_nulls(${objectOf(Object.fromEntries(own))}), '{}')`;
}

/** A list with its main item filled in. If no client has sent one, the user's own values make one, where `isMade`. */
function sharedList({ name, key, field }: SharedList, more: Record<string, SQLWrapper> = {}, isMade = sql`true`): SQL {
  const main = { [key]: null };
  const sent = sql`coalesce(${stored(name)}, '[]')`;
  const made = json([{ ...main, type: 'work', primary: true }]);
  const all = sql`case when ${isMade} and not ${sent} @> ${json([main])} then ${sent} || ${made} else ${sent} end`;
  const filled = sql`jsonb_strip_nulls(${objectOf({ [key]: users[field], ...more })}) || jsonb_strip_nulls(kept)`;
  return sql`(
    select jsonb_agg(shown order by place)
    from jsonb_array_elements(${all}) with ordinality items(kept, place),
      lateral (select case when kept @> ${json(main)} then ${filled} else kept end as shown) filled
    where shown - ${sql.param(LABELS)}::text[] <> '{}')`;
}

/** A copy of the userName is no item of `emails`. Otherwise it would stay behind when the userName changes. */
const hasOwnEmail = sql`${caseless(users.email)} is distinct from ${caseless(scimUsers.userName)}`;

/** The user's groups, as the jsonb column `item`. */
export const groupItems = sql`
  select jsonb_build_object('value', ${groups.id}, 'display', ${groups.name}, 'type', 'direct') as item
  from ${groupMembers} join ${groups} on ${groups.id} = ${groupMembers.groupId}
  where ${groupMembers.userId} = ${users.id}`;

const WORKED_OUT: Record<string, SQL> = {
  userName: sql`to_jsonb(${userName})`,
  externalId: sql`to_jsonb(${scimUsers.externalId})`,
  active: sql`to_jsonb(${isActive})`,
  nickName: sql`to_jsonb(${users.nickname})`,
  name: sharedComplex('name'),
  [ENTERPRISE]: sharedComplex(ENTERPRISE),
  emails: sharedList(EMAILS, {}, hasOwnEmail),
  phoneNumbers: sharedList(PHONE_NUMBERS),
  addresses: sharedList(ADDRESSES, { country: users.country }),
  groups: sql`(select jsonb_agg(item order by item ->> 'value') from (${groupItems}) items)`,
};

/** An attribute at the top of a user, as jsonb. */
export function attributeJson(name: string): SQL {
  return WORKED_OUT[name] ?? stored(name);
}

export const allAttributes = sql`jsonb_strip_nulls(coalesce(${scimUsers.attributes}, '{}') || ${objectOf(WORKED_OUT)})`;
