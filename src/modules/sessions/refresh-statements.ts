// What a refresh sends to PostgreSQL, for one or many at a time.
import { sql } from 'drizzle-orm';
import { instantFromPostgres } from '../../platform/database/columns.js';
import type { Transaction } from '../../platform/database/database.js';
import { insertionFrom } from '../../platform/database/insert-rows.js';
import { listPlaceholder, prepareInTransaction } from '../../platform/database/prepared.js';
import { prepareLock } from '../../platform/database/shared-commits.js';
import type { Instant } from '../../platform/instant.js';
import { USER_FIELDS, withInstants } from '../users/user-rows.js';
import type { User } from '../users/user.js';
import { isActiveUser, users } from '../users/users.table.js';
import type { RefreshToken } from './refresh-tokens.js';
import { refreshTokens, sessions, type Session } from './sessions.table.js';

export type NewRefreshToken = Pick<RefreshToken, 'hash' | 'sessionId' | 'expiresAt' | 'parentHash'>;
export type Lifetime = Pick<Session, 'refreshedAt' | 'expiresAt'>;

const { placeholder } = sql;
const IS_GIVEN = sql`hash = any(${listPlaceholder('hashes', 'text')})`;

const lockSessions = prepareLock<User & { sessionId: string }>(sql`
  select ${USER_FIELDS}, sessions.id as "sessionId" from ${sessions} join ${users} on users.id = user_id and ${isActiveUser}
  where sessions.id = any(array(select session_id from ${refreshTokens} where ${IS_GIVEN}))
  for no key update of sessions`);

const readTokens = prepareInTransaction<RefreshToken>(sql`
  select hash, session_id as "sessionId", parent_hash as "parentHash", is_replaced as "isReplaced",
         used_at as "usedAt", retried_at as "retriedAt", expires_at as "expiresAt"
  from ${refreshTokens} where ${IS_GIVEN}`);

const markUsed = prepareInTransaction(sql`
  update ${refreshTokens} set used_at = ${placeholder('now')}::timestamptz where ${IS_GIVEN} and used_at is null`);

const setLifetime = prepareInTransaction(sql`
  update ${sessions} set refreshed_at = ${placeholder('refreshedAt')}::timestamptz, expires_at = ${placeholder('expiresAt')}::timestamptz
  where id = any(${listPlaceholder('ids', 'uuid')})`);

const insertTokens = prepareInTransaction(
  insertionFrom(refreshTokens, ['hash', 'sessionId', 'expiresAt', 'parentHash'], placeholder('rows')),
);

const instantOrNull = (text: string | null): Instant | null => (text === null ? null : instantFromPostgres(text));

/** By hash: each token whose user is active and whose session is now locked. */
export async function lockTokens(
  tx: Transaction,
  hashes: string[],
  isShared: boolean,
): Promise<Map<string, { token: RefreshToken; user: User }>> {
  // The tokens are read in a later statement than the lock, to see a use that has just committed.
  const [locked, rows] = await Promise.all([lockSessions(tx, { hashes }, isShared), readTokens(tx, { hashes })]);
  const usersBySession = new Map(withInstants(locked).map(({ sessionId, ...user }) => [sessionId, user]));
  const found = new Map<string, { token: RefreshToken; user: User }>();
  for (const { usedAt, retriedAt, expiresAt, ...row } of rows) {
    const user = usersBySession.get(row.sessionId);
    const times = { usedAt: instantOrNull(usedAt), retriedAt: instantOrNull(retriedAt) };
    if (user) found.set(row.hash, { user, token: { ...row, ...times, expiresAt: instantFromPostgres(expiresAt) } });
  }
  return found;
}

export async function markTokensUsed(tx: Transaction, hashes: string[], now: Instant): Promise<void> {
  await markUsed(tx, { hashes, now });
}

export async function prolongSessions(tx: Transaction, ids: string[], lifetime: Lifetime): Promise<void> {
  await setLifetime(tx, { ids, ...lifetime });
}

export async function storeTokens(tx: Transaction, tokens: NewRefreshToken[]): Promise<void> {
  await insertTokens(tx, { rows: JSON.stringify(tokens) });
}
