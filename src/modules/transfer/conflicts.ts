import { sql, type SQL } from 'drizzle-orm';
import { EVERYTHING } from '../../kernel/rights.js';
import { caseless } from '../../platform/database/columns.js';
import { UserErrorCode, type Problem } from '../../platform/errors.js';
import { instantAt, type Instant } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { rightsOfUsers } from '../access/held-rights.js';
import { ERASURE } from '../changes/change.js';
import { loggedChanges } from '../changes/changes.table.js';
import { reserverOf } from '../users/email-claims.table.js';
import { spellingsOf } from '../users/email-spellings.js';
import { holderOf, IDENTIFIERS, TAKEN } from '../users/identifiers.js';
import { UserStatus } from '../users/user.js';
import { userMessages } from '../users/users.messages.js';
import { isLiveUser, users } from '../users/users.table.js';
import type { ImportedUser } from './imported-user.js';
import { transferMessages } from './transfer.messages.js';

export enum OnConflict {
  SKIP = 'skip',
  UPDATE = 'update',
  FAIL = 'fail',
}

export type Decision =
  | { action: 'skip' }
  | { action: 'create'; version: number }
  | { action: 'update'; id: string }
  | { action: 'reject'; problems: Problem[] };

/** The ids of the stored users who have the row's id, email and username. */
type Holders = Record<'id' | 'email' | 'username', string | null> & {
  usernameHolderHasEmail: boolean | null;
  erasedAtVersion: number | null;
};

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

/** The keys of `keysOf`, and as `twin` the email's other spelling if its domain is international. */
export function lookUpsOf(row: ImportedUser): ReturnType<typeof keysOf> & { twin: string | undefined } {
  const keys = keysOf(row);
  return { ...keys, twin: spellingsOf(keys.email ?? '')[1] };
}

/**
 * The id of the user who has the email of a row of `lookUpsOf`. A former address counts while it is reserved for them.
 */
export function emailHolderOf(row: 'given' | 'staged', now: Instant): SQL {
  const [email, twin] = [sql.raw(`${row}.email`), sql.raw(`${row}.twin`)];
  return sql`coalesce(${holderOf('email', email)}, ${reserverOf(email, now)},
    case when ${twin} is not null then coalesce(${holderOf('email', twin)}, ${reserverOf(twin, now)}) end)`;
}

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
  if (!isSamePerson(holders.id)) problems.push({ code: UserErrorCode.TAKEN, field: 'id', text: userMessages.idTaken });
  if (problems.length > 0) return { action: 'reject', problems };
  // An erased id goes on from its last version, because readers of the change log would ignore a lower one.
  return id === null ? { action: 'create', version: (holders.erasedAtVersion ?? 0) + 1 } : { action: 'update', id };
}

/** Rejects each row that would update the same stored user as an earlier row. */
export function withoutSecondUpdates(decisions: readonly Decision[]): Decision[] {
  const firstIndexOf = new Map<string, number>();
  return decisions.map((decision, index) => {
    if (decision.action !== 'update') return decision;
    const first = firstIndexOf.get(decision.id) ?? index;
    firstIndexOf.set(decision.id, first);
    const problem: Problem = {
      code: UserErrorCode.TAKEN,
      field: 'id',
      text: transferMessages.sameAs(`users.${first}`),
    };
    return first === index ? decision : { action: 'reject', problems: [problem] };
  });
}

/** What to do with each row, given the users that are stored now. */
export async function decideAll(
  { database: { orm: db }, clock }: Pick<Platform, 'database' | 'clock'>,
  rows: readonly ImportedUser[],
  onConflict: OnConflict,
): Promise<Decision[]> {
  const found = await db.execute<Holders>(sql`
    select (select id from ${users} where ${users.id} = given.id) as id,
           ${emailHolderOf('given', instantAt(clock()))} as email,
           (select max((data ->> 'version')::int) filter (where type = ${ERASURE}) from ${loggedChanges} where user_id = given.id) as "erasedAtVersion",
           named.id as username, named.email is not null as "usernameHolderHasEmail"
    from rows from (json_to_recordset(${JSON.stringify(rows.map(lookUpsOf))}::text::json) as (id uuid, email text, twin text, username text))
      with ordinality as given(id, email, twin, username, number)
    left join lateral (
      select id, email from ${users} where ${caseless(users.username)} = ${caseless(sql`given.username`)} and ${isLiveUser} limit 1
    ) named on true
    order by given.number`);
  const decisions = rows.map((row, index) => decide(row, found[index] as Holders, onConflict));

  // An import deactivates no administrator: it would find out only halfway through that this was the last one.
  const leaving = decisions.map((decision, index) =>
    decision.action === 'update' && (rows[index]?.status === UserStatus.INACTIVE || rows[index]?.deletedAt)
      ? decision.id
      : null,
  );
  const rights = await rightsOfUsers(
    db,
    leaving.filter((id) => id !== null),
  );
  const problems: Problem[] = [
    { code: UserErrorCode.INVALID, field: 'status', text: transferMessages.importKeepsAdministrators },
  ];
  return decisions.map((decision, index) =>
    rights.get(leaving[index] ?? '')?.has(EVERYTHING) ? { action: 'reject', problems } : decision,
  );
}
