import { and, eq, lte, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { AccessChanges } from '../access/access-changes.js';
import type { Actor } from '../access/actor.js';
import { requireUser } from '../access/permissions.js';
import { SECOND } from '../platform/clock.js';
import type { Transaction } from '../platform/database/database.js';
import { deleteInBatches } from '../platform/database/delete-in-batches.js';
import { InputError, UserErrorCode } from '../platform/errors.js';
import { instantAt } from '../platform/instant.js';
import type { Platform } from '../platform/platform.js';
import { hashToken, randomToken } from '../platform/secrets.js';
import type { UserErasure, UserObserver, UserWrite } from '../users/user-writer.js';
import { isActive, type User } from '../users/user.js';
import { isActiveUser, userColumns, users } from '../users/users.table.js';
import type { AccessToken, AccessTokens } from './access-tokens.js';
import { refreshTokens, sessions } from './auth.table.js';

/** Two tabs that refresh at once present the same token. */
const REUSE_GRACE = 10 * SECOND;

export interface Tokens extends AccessToken {
  refreshToken: string;
}

export interface SignedInUser {
  user: User;
  tokens: Tokens;
}

interface Dependencies extends Pick<Platform, 'database' | 'settings' | 'clock'> {
  accessTokens: AccessTokens;
  accessChanges: AccessChanges;
}

/** Logins, from their first tokens to their end. */
export class SessionsService implements UserObserver {
  constructor(private readonly deps: Dependencies) {}

  /** For a caller who has just proved to be this user. */
  async begin(tx: Transaction, { address, userAgent }: Actor, user: User): Promise<SignedInUser> {
    const id = uuidv7();
    const lifetime = this.lifetimeFromNow();
    await tx
      .insert(sessions)
      .values({ id, userId: user.id, address, userAgent, createdAt: lifetime.refreshedAt, ...lifetime });
    return this.issueTokens(tx, user, id);
  }

  async refresh(_actor: Actor, refreshToken: string): Promise<SignedInUser> {
    const { database, clock } = this.deps;
    const isToken = eq(refreshTokens.hash, hashToken(refreshToken));
    const result = await database.transaction(async (tx) => {
      const [found] = await tx
        .select({ user: userColumns, sessionId: sessions.id })
        .from(refreshTokens)
        .innerJoin(sessions, eq(sessions.id, refreshTokens.sessionId))
        .innerJoin(users, and(eq(users.id, sessions.userId), isActiveUser))
        .where(isToken)
        .for('update', { of: sessions });
      // Read under the session's lock, to see a use that has just committed.
      const [token] = await tx.select().from(refreshTokens).where(isToken);
      if (!found || !token || Date.parse(token.expiresAt) <= clock()) return null;

      const { user, sessionId } = found;
      if (token.usedAt !== null && clock() - Date.parse(token.usedAt) > REUSE_GRACE) {
        // Either this caller or the earlier one holds a stolen token.
        await this.end(tx, user.id, eq(sessions.id, sessionId));
        return null;
      }
      const usedAt = token.usedAt ?? instantAt(clock());
      await tx.update(refreshTokens).set({ usedAt }).where(isToken);
      await tx.update(sessions).set(this.lifetimeFromNow()).where(eq(sessions.id, sessionId));
      return this.issueTokens(tx, user, sessionId);
    });
    if (!result) throw InputError.of(UserErrorCode.INVALID_TOKEN, 'refreshToken', (m) => m.invalidRefreshToken);
    return result;
  }

  async logout(actor: Actor): Promise<void> {
    const { id, sessionId } = requireUser(actor);
    await this.deps.database.transaction((tx) => this.end(tx, id, eq(sessions.id, sessionId)));
  }

  async userChanged(tx: Transaction, { after, changedFields }: UserWrite): Promise<void> {
    if (!isActive(after) || changedFields.includes('password')) await this.end(tx, after.id);
  }

  async userErasing(tx: Transaction, { user }: UserErasure): Promise<void> {
    await this.end(tx, user.id);
  }

  async removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    await deleteInBatches(database, sessions, lte(sessions.expiresAt, instantAt(clock())));
    await deleteInBatches(database, refreshTokens, lte(refreshTokens.expiresAt, instantAt(clock())));
  }

  /** Ends a user's logins, or only those that match. Returns how many there were. */
  private async end(tx: Transaction, userId: string, only?: SQL): Promise<number> {
    const { count } = await tx.delete(sessions).where(and(eq(sessions.userId, userId), only));
    if (count > 0) await this.deps.accessChanges.record(tx, [userId]);
    return count;
  }

  private lifetimeFromNow(): Pick<typeof sessions.$inferSelect, 'refreshedAt' | 'expiresAt'> {
    const { REFRESH_TOKEN_LIFETIME, ACCESS_TOKEN_LIFETIME } = this.deps.settings;
    const now = this.deps.clock();
    const lifetime = Math.max(REFRESH_TOKEN_LIFETIME, ACCESS_TOKEN_LIFETIME);
    return { refreshedAt: instantAt(now), expiresAt: instantAt(now + lifetime) };
  }

  private async issueTokens(tx: Transaction, user: User, sessionId: string): Promise<SignedInUser> {
    const { accessTokens, settings, clock } = this.deps;
    const refreshToken = randomToken();
    const expiresAt = instantAt(clock() + settings.REFRESH_TOKEN_LIFETIME);
    await tx.insert(refreshTokens).values({ hash: hashToken(refreshToken), sessionId, expiresAt });
    return { user, tokens: { ...(await accessTokens.issue(user.id, sessionId)), refreshToken } };
  }
}
