import { and, eq, ne, type SQL, type SQLWrapper } from 'drizzle-orm';
import { caseless } from '../platform/database/columns.js';
import { brokenConstraint } from '../platform/database/database-errors.js';
import type { Queryable } from '../platform/database/database.js';
import { InputError, UserErrorCode } from '../platform/errors.js';
import { Refusal } from '../platform/validation.js';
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

export function isIdentifiedBy(field: Identifier, value: string | SQLWrapper): SQL | undefined {
  return and(eq(caseless(users[field]), caseless(value)), isLiveUser);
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
    if (typeof value !== 'string' || (self?.deletedAt === null && value === self[field])) continue;
    const others = await db.$count(users, and(isIdentifiedBy(field, value), self && ne(users.id, self.id)));
    if (others > 0) result[field] = TAKEN[field];
  }
  return result;
}

/** For the write that loses a race: the unique indexes have the last word. */
export function throwAsTaken(error: unknown): never {
  if (brokenConstraint(error) === 'users_pkey') throw InputError.of(UserErrorCode.TAKEN, 'id', (m) => m.idTaken);
  const field = IDENTIFIERS.find((identifier) => brokenConstraint(error) === `users_${identifier}_key`);
  throw field ? InputError.of(UserErrorCode.TAKEN, field, TAKEN[field].text) : error;
}
