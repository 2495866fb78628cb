import { and, eq } from 'drizzle-orm';
import { SECOND } from '../../platform/clock.js';
import type { Transaction } from '../../platform/database/database.js';
import { instantAt, type Instant } from '../../platform/instant.js';
import { refreshTokens } from './sessions.table.js';

/** For this long a used token still works, since two tabs that refresh at once present the same one. */
const GRACE = 10 * SECOND;

export type RefreshToken = typeof refreshTokens.$inferSelect;

/** A first use needs no further look at the session. */
export const isUnused = ({ usedAt, isReplaced }: RefreshToken): boolean => usedAt === null && !isReplaced;

const isRecent = (time: Instant | null, now: number): boolean => time !== null && now - Date.parse(time) <= GRACE;

/** Whether a token is unused, or was used just now. */
export const isCurrent = (token: RefreshToken, now: number): boolean =>
  isUnused(token) || (!token.isReplaced && isRecent(token.usedAt, now));

/**
 * Whether a token may be traded. False if it shows that two parties hold the session's tokens, so that one of them is a
 * thief. Call it under the session's lock.
 */
export async function admitToken(tx: Transaction, token: RefreshToken, now: number): Promise<boolean> {
  const isToken = eq(refreshTokens.hash, token.hash);

  if (isCurrent(token, now)) return true;
  if (token.isReplaced) return false;

  // If none of the tokens that it was traded for has been used, the client may simply never have got them.
  const isSuccessor = and(eq(refreshTokens.sessionId, token.sessionId), eq(refreshTokens.parentHash, token.hash));
  const successors = await tx.select({ usedAt: refreshTokens.usedAt }).from(refreshTokens).where(isSuccessor);
  if (successors.length === 0 || successors.some(({ usedAt }) => usedAt !== null)) return false;
  if (isRecent(token.retriedAt, now)) return true;

  await tx.update(refreshTokens).set({ isReplaced: true }).where(isSuccessor);
  await tx
    .update(refreshTokens)
    .set({ retriedAt: instantAt(now) })
    .where(isToken);
  return true;
}
