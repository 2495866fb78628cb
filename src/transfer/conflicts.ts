import { sql } from 'drizzle-orm';
import { caseless } from '../platform/database/columns.js';
import type { Queryable } from '../platform/database/database.js';
import { UserErrorCode, type Problem } from '../platform/errors.js';
import { IDENTIFIERS, TAKEN } from '../users/identifiers.js';
import { isLiveUser, users } from '../users/users.table.js';
import type { ImportedUser } from './imported-user.js';

export enum OnConflict {
  SKIP = 'skip',
  UPDATE = 'update',
  FAIL = 'fail',
}

export type Decision =
  { action: 'create' | 'skip' } | { action: 'update'; id: string } | { action: 'reject'; problems: Problem[] };

/** The ids of the stored users who have the row's id, email and username. */
type Holders = Record<'id' | 'email' | 'username', string | null> & { usernameHolderHasEmail: boolean | null };

export const keysOf = ({
  id,
  email,
  username,
  deletedAt,
}: ImportedUser): Record<'id' | 'email' | 'username', string | null> => ({
  id: id ?? null,
  email: deletedAt ? null : (email ?? null),
  username: deletedAt ? null : (username ?? null),
});

function decide(row: ImportedUser, holders: Holders, onConflict: OnConflict): Decision {
  // A username alone does not make two people with different emails the same person.
  const byUsername = row.email && holders.usernameHolderHasEmail ? null : holders.username;
  const id = holders.id ?? holders.email ?? byUsername;
  if (id !== null && onConflict === OnConflict.SKIP) return { action: 'skip' };

  const isSamePerson = (holder: string | null): boolean =>
    holder === null || (onConflict === OnConflict.UPDATE && holder === id);
  const problems: Problem[] = IDENTIFIERS.filter((field) => !isSamePerson(holders[field])).map((field) => ({
    code: UserErrorCode.TAKEN,
    field,
    text: TAKEN[field].text,
  }));
  if (!isSamePerson(holders.id)) problems.push({ code: UserErrorCode.TAKEN, field: 'id', text: (m) => m.idTaken });
  if (problems.length > 0) return { action: 'reject', problems };
  return id === null ? { action: 'create' } : { action: 'update', id };
}

/** What to do with each row, given the users that are stored now. */
export async function decideAll(
  db: Queryable,
  rows: readonly ImportedUser[],
  onConflict: OnConflict,
): Promise<Decision[]> {
  const found = await db.execute<Holders>(sql`
    select (select id from ${users} where ${users.id} = given.id) as id,
           (select id from ${users} where ${caseless(users.email)} = ${caseless(sql`given.email`)} and ${isLiveUser}) as email,
           named.id as username, named.email is not null as "usernameHolderHasEmail"
    from rows from (json_to_recordset(${JSON.stringify(rows.map(keysOf))}::text::json) as (id uuid, email text, username text))
      with ordinality as given(id, email, username, number)
    left join lateral (
      select id, email from ${users} where ${caseless(users.username)} = ${caseless(sql`given.username`)} and ${isLiveUser} limit 1
    ) named on true
    order by given.number`);
  return rows.map((row, index) => decide(row, found[index] as Holders, onConflict));
}
