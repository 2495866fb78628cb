import { randomBytes } from 'node:crypto';
import { and, eq, ne, sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { caseless } from '../../platform/database/columns.js';
import { brokenConstraint } from '../../platform/database/database-errors.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { takeLock } from '../../platform/database/locks.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Instant } from '../../platform/instant.js';
import { Refusal } from '../../platform/validation.js';
import { emailChanges, reserverOf } from './email-claims.table.js';
import { spellingsOf } from './email-spellings.js';
import type { CheckedProfile } from './user-rules.js';
import type { User } from './user.js';
import { userMessages } from './users.messages.js';
import { isLiveUser, users } from './users.table.js';

/** The fields that are unique among live users, and that a user logs in with. */
export type Identifier = 'email' | 'username';

export const IDENTIFIERS: readonly Identifier[] = ['email', 'username'];

export const TAKEN: Record<Identifier, Refusal> = {
  email: new Refusal(userMessages.emailTaken, UserErrorCode.TAKEN),
  username: new Refusal(userMessages.usernameTaken, UserErrorCode.TAKEN),
};

/** For a user who would otherwise have no identifier. */
export function generatedUsername(): string {
  return `user-${randomBytes(6).toString('hex')}`;
}

export function fieldOf(identifier: string): Identifier {
  return identifier.includes('@') ? 'email' : 'username';
}

/** Whether a column holds this email or username, in any case and in either spelling of a domain. */
export function holdsIdentifier(column: SQLWrapper, value: string): SQL {
  return sql`${caseless(column)} in ${spellingsOf(value).map(caseless)}`;
}

export function isIdentifiedBy(field: Identifier, value: string): SQL | undefined {
  return and(holdsIdentifier(users[field], value), isLiveUser);
}

/**
 * Sorts the exact spelling first. Release 0.1.0 let two users have the two spellings of one email, and each keeps
 * theirs.
 */
export function exactSpellingFirst(field: Identifier, value: string): SQL {
  return sql`${caseless(users[field])} <> ${caseless(value)}`;
}

/** The id of the live user who has exactly this spelling of an email or a username, in any case. */
export function holderOf(field: Identifier, value: SQLWrapper | string): SQL {
  return sql`(select id from ${users} where ${caseless(users[field])} = ${caseless(value)} and ${isLiveUser})`;
}

/** Whether any of the users has an email that another one has in its other spelling, or has reserved. */
async function hasOthersEmail(
  db: Queryable,
  claimants: readonly { id: string | null; email: string }[],
  now: Instant,
): Promise<boolean> {
  const claims = claimants.flatMap(({ id, email }) => spellingsOf(email).map((spelling) => ({ id, email, spelling })));
  // Two users from release 0.1.0 may have had the two spellings of one email. Each may go back to their own.
  const hadItBeside = sql`exists (select from ${emailChanges} change join ${users} twin on twin.created_at < change.left_at
    where change.user_id = given.id and twin.id = other.id and ${caseless(sql`former_email`)} = ${caseless(sql`given.email`)})`;
  const found = await db.execute(sql`
    select from json_to_recordset(${JSON.stringify(claims)}::text::json) as given(id uuid, email text, spelling text),
      lateral (values (case when spelling <> given.email then ${holderOf('email', sql`spelling`)} end), (${reserverOf(sql`spelling`, now)})) other(id)
    where other.id is not null and other.id is distinct from given.id and (spelling = given.email or not ${hadItBeside})
    limit 1`);
  return found.length > 0;
}

/** Refuses the identifiers that another user has, so that they are reported together with any other problem. */
export async function refuseTaken<Checked extends Pick<CheckedProfile, Identifier>>(
  db: Queryable,
  now: Instant,
  checked: Checked,
  self?: User,
): Promise<Checked> {
  const result = { ...checked };
  for (const field of IDENTIFIERS) {
    const value = checked[field];
    if (typeof value !== 'string' || (self?.deletedAt === null && value.toLowerCase() === self[field]?.toLowerCase()))
      continue;
    const isTaken =
      (await db.$count(users, and(eq(users.id, holderOf(field, value)), self && ne(users.id, self.id)))) > 0 ||
      (field === 'email' && (await hasOthersEmail(db, [{ id: self?.id ?? null, email: value }], now)));
    if (isTaken) result[field] = TAKEN[field];
  }
  return result;
}

/** Call it after writing these users' emails. The unique index knows nothing of spellings and reservations. */
export async function requireOwnEmails(tx: Transaction, now: Instant, written: readonly User[]): Promise<void> {
  const claimants = written.flatMap(({ id, email, deletedAt }) =>
    email !== null && deletedAt === null ? { id, email } : [],
  );
  if (claimants.length === 0) return;

  if (claimants.some(({ email }) => spellingsOf(email).length > 1)) await takeLock(tx, 'emailSpellings');
  if (await hasOthersEmail(tx, claimants, now)) throw InputError.of(UserErrorCode.TAKEN, 'email', TAKEN.email.text);
}

/** Turns a unique index's error into TAKEN, for when another write has taken the identifier since it was checked. */
export function throwAsTaken(error: unknown): never {
  if (brokenConstraint(error) === 'users_pkey') throw InputError.of(UserErrorCode.TAKEN, 'id', userMessages.idTaken);
  const field = IDENTIFIERS.find((identifier) => brokenConstraint(error) === `users_${identifier}_key`);
  throw field ? InputError.of(UserErrorCode.TAKEN, field, TAKEN[field].text) : error;
}
