import { and, ne, sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { caseless } from '../platform/database/columns.js';
import { brokenConstraint } from '../platform/database/database-errors.js';
import type { Queryable, Transaction } from '../platform/database/database.js';
import { takeLock } from '../platform/database/locks.js';
import { InputError, UserErrorCode } from '../platform/errors.js';
import { Refusal } from '../platform/validation.js';
import { spellingsOf } from './email-spellings.js';
import type { CheckedProfile } from './user-rules.js';
import type { User } from './user.js';
import { isLiveUser, users } from './users.table.js';

/** The fields that are unique among live users, and that a user logs in with. */
export type Identifier = 'email' | 'username';

export const IDENTIFIERS: readonly Identifier[] = ['email', 'username'];

export const TAKEN: Record<Identifier, Refusal> = {
  email: new Refusal((m) => m.emailTaken, UserErrorCode.TAKEN),
  username: new Refusal((m) => m.usernameTaken, UserErrorCode.TAKEN),
};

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

/** An order for those rows. Release 0.1.0 let two users have the two spellings of an email, and each keeps theirs. */
export function exactSpellingFirst(field: Identifier, value: string): SQL {
  return sql`${caseless(users[field])} <> ${caseless(value)}`;
}

/** Refuses the identifiers that another user has, so that they are reported together with any other problem. */
export async function refuseTaken<Checked extends Pick<CheckedProfile, Identifier>>(
  db: Queryable,
  checked: Checked,
  self?: User,
): Promise<Checked> {
  const result = { ...checked };
  for (const field of IDENTIFIERS) {
    const value = checked[field];
    if (typeof value !== 'string' || (self?.deletedAt === null && value.toLowerCase() === self[field]?.toLowerCase()))
      continue;
    const others = await db.$count(users, and(isIdentifiedBy(field, value), self && ne(users.id, self.id)));
    if (others > 0) result[field] = TAKEN[field];
  }
  return result;
}

/** Call it after writing these users' emails: the unique index cannot tell that two spellings are one address. */
export async function requireOwnEmails(tx: Transaction, written: readonly User[]): Promise<void> {
  const live = written.filter(({ deletedAt }) => deletedAt === null);
  const others = live.flatMap(({ email }) => spellingsOf(email ?? '').slice(1));
  if (others.length === 0) return;

  await takeLock(tx, 'emailSpellings');
  const isTwin = sql`${caseless(users.email)} in (select ${caseless(sql`other`)} from unnest(${sql.param(others)}::text[]) other)`;
  if ((await tx.$count(users, and(isTwin, isLiveUser))) > 0)
    throw InputError.of(UserErrorCode.TAKEN, 'email', TAKEN.email.text);
}

/** For the write that loses a race: the unique indexes have the last word. */
export function throwAsTaken(error: unknown): never {
  if (brokenConstraint(error) === 'users_pkey') throw InputError.of(UserErrorCode.TAKEN, 'id', (m) => m.idTaken);
  const field = IDENTIFIERS.find((identifier) => brokenConstraint(error) === `users_${identifier}_key`);
  throw field ? InputError.of(UserErrorCode.TAKEN, field, TAKEN[field].text) : error;
}
