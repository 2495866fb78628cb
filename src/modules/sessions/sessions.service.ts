import { and, desc, eq, gt, inArray, lte, ne, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import { actingAs, type Actor } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import { Rights } from '../../kernel/rights.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { pageOfTable, type PageRequest } from '../../platform/paging/paginate.js';
import { readInBatches } from '../../platform/paging/window.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import { acceptId } from '../../platform/validation.js';
import type { AccessChanges } from '../access/access-changes.js';
import type { MailLanguages } from '../mail/mail-languages.js';
import type { AddressProof, UserErasure, UserObserver, UserReclaim, UserWrite } from '../users/user-writer.js';
import { isActive, type User } from '../users/user.js';
import { isActiveUser, userColumns, users } from '../users/users.table.js';
import type { AccessToken, AccessTokens } from './access-tokens.js';
import type { LoginMethod } from './login-method.js';
import { useRefreshToken } from './refresh-tokens.js';
import type { SessionRecorder } from './session-changes.js';
import { REFRESHES_OF_SESSION, type SessionAudit, type SessionSettings } from './sessions.declarations.js';
import { sessionMessages } from './sessions.messages.js';
import { refreshTokens, type Session, sessions } from './sessions.table.js';

export interface Tokens extends AccessToken {
  refreshToken: string;
}

export interface LoggedInUser {
  user: User;
  sessionId: string;
  tokens: Tokens;
  /** The user as a caller, with the right to read their own data and no other. */
  viewer: Actor;
  /** Only from a login. */
  proof?: string;
}

type Ending = 'LOGGED_OUT' | 'SESSIONS_ENDED';

interface Dependencies extends Pick<Platform<SessionSettings>, 'database' | 'settings' | 'clock' | 'rateLimits'> {
  accessTokens: AccessTokens;
  accessChanges: AccessChanges;
  changeRecorder: SessionRecorder;
  audit: SessionAudit;
  mailLanguages: MailLanguages;
}

/** Starts, refreshes and ends sessions. */
export class SessionsService implements UserObserver {
  constructor(private readonly deps: Dependencies) {}

  /** Starts a session without any check, so only `LoginService` may call it. */
  async begin(tx: Transaction, actor: Actor, user: User, methods: LoginMethod[]): Promise<LoggedInUser> {
    const { address, userAgent } = actor;
    const id = uuidv7();
    const lifetime = this.lifetimeFromNow();
    await tx
      .insert(sessions)
      .values({ id, userId: user.id, address, userAgent, methods, createdAt: lifetime.refreshedAt, ...lifetime });
    const loggedIn = await this.issueTokens(tx, actor, user, id);

    await this.deps.changeRecorder.record(tx, loggedIn.viewer, [
      { type: 'SESSION_STARTED', userId: user.id, data: { sessionId: id } },
    ]);
    await this.deps.mailLanguages.remember(tx, actor, user.id);
    await this.keepToQuota(tx, loggedIn.viewer, user.id, id);
    return loggedIn;
  }

  async refresh(actor: Actor, refreshToken: string): Promise<LoggedInUser> {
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
      if (!(await useRefreshToken(tx, token, clock()))) {
        await this.end(tx, actor, user.id, eq(sessions.id, sessionId));
        await this.deps.audit.record(tx, actor, 'REFRESH_TOKEN_REUSED', user.id, { sessionId });
        return null;
      }

      // Counted after the check for reuse, so that a thief cannot avoid that check by using up the rate limit.
      await this.deps.rateLimits.count(REFRESHES_OF_SESSION, sessionId);
      await this.prolong(tx, sessionId);
      return this.issueTokens(tx, actor, user, sessionId, token.hash);
    });
    if (!result) throw InputError.of(UserErrorCode.INVALID_TOKEN, 'refreshToken', sessionMessages.invalidRefreshToken);
    return result;
  }

  /** Notes that a session is in use, so that its lifetime begins anew. */
  async prolong(db: Queryable, sessionId: string): Promise<void> {
    await db.update(sessions).set(this.lifetimeFromNow()).where(eq(sessions.id, sessionId));
  }

  list(actor: Actor, request: PageRequest): Promise<Page<Session>> {
    const { database, clock } = this.deps;
    return pageOfTable(database.orm, sessions, request, {
      ordering: byAge('sessions', sessions, 'newest'),
      where: and(eq(sessions.userId, requireUser(actor).id), gt(sessions.expiresAt, instantAt(clock()))),
    });
  }

  async logout(actor: Actor): Promise<void> {
    await this.endOwn(actor, 'LOGGED_OUT', requireUser(actor).sessionId);
  }

  async endOne(actor: Actor, id: string): Promise<void> {
    requireUser(actor);
    const count = await this.endOwn(actor, 'SESSIONS_ENDED', acceptId(id));
    if (count === 0) throw InputError.of(UserErrorCode.NOT_FOUND, 'id', sessionMessages.sessionNotFound);
  }

  async endAll(actor: Actor): Promise<void> {
    await this.endOwn(actor, 'SESSIONS_ENDED');
  }

  /** Ends one of a user's sessions, or all with null, and returns how many. It checks no permission. */
  async endAudited(
    tx: Transaction,
    actor: Actor,
    userId: string,
    action: Ending,
    sessionId: string | null,
  ): Promise<number> {
    const count = await this.end(tx, actor, userId, sessionId === null ? undefined : eq(sessions.id, sessionId));
    if (count > 0) await this.deps.audit.record(tx, actor, action, userId, { sessionId: sessionId ?? 'all' });
    return count;
  }

  /** Ends a user's sessions, apart from the one that the caller is using. */
  async endOthers(tx: Transaction, actor: Actor, userId: string): Promise<void> {
    const { identity } = actor;
    await this.end(tx, actor, userId, identity.kind === 'user' ? ne(sessions.id, identity.sessionId) : undefined);
  }

  personalData(userId: string): object {
    const select = (): PromiseLike<Session[]> => this.deps.database.orm.select().from(sessions);
    return { sessions: readInBatches(select, eq(sessions.userId, userId), byAge('sessions', sessions)) };
  }

  async userChanged(tx: Transaction, { actor, after, changedFields, keepsOwnSession }: UserWrite): Promise<void> {
    if (isActive(after) && !changedFields.includes('password')) return;
    await this.end(tx, actor, after.id, keepsOwnSession ? ne(sessions.id, requireUser(actor).sessionId) : undefined);
  }

  async userReclaimed(tx: Transaction, { actor, user }: UserReclaim): Promise<void> {
    await this.end(tx, actor, user.id);
  }

  async addressProved(tx: Transaction, { actor, user }: AddressProof): Promise<void> {
    await this.end(tx, actor, user.id);
  }

  async userErasing(tx: Transaction, { actor, user }: UserErasure): Promise<void> {
    await this.end(tx, actor, user.id);
  }

  async removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    await deleteInBatches(database, sessions, lte(sessions.expiresAt, instantAt(clock())));
    await deleteInBatches(database, refreshTokens, lte(refreshTokens.expiresAt, instantAt(clock())));
  }

  private endOwn(actor: Actor, action: Ending, sessionId: string | null = null): Promise<number> {
    const { id } = requireUser(actor);
    return this.deps.database.transaction((tx) => this.endAudited(tx, actor, id, action, sessionId));
  }

  /** Makes room for the new session by ending those that were refreshed longest ago. */
  private async keepToQuota(tx: Transaction, actor: Actor, userId: string, newId: string): Promise<void> {
    const surplus = tx
      .select({ id: sessions.id })
      .from(sessions)
      .where(and(eq(sessions.userId, userId), ne(sessions.id, newId)))
      .orderBy(desc(sessions.refreshedAt), desc(sessions.id))
      .offset(this.deps.settings.SESSIONS_PER_USER - 1);
    if ((await this.end(tx, actor, userId, inArray(sessions.id, surplus))) > 0)
      await this.deps.audit.record(tx, actor, 'SESSIONS_ENDED', userId, { reason: 'quota' });
  }

  /** Ends a user's sessions, or only those that match. Returns how many there were. */
  private async end(tx: Transaction, actor: Actor, userId: string, only?: SQL): Promise<number> {
    const { changeRecorder, accessChanges } = this.deps;
    const ended = await tx
      .delete(sessions)
      .where(and(eq(sessions.userId, userId), only))
      .returning({ sessionId: sessions.id });
    await changeRecorder.record(
      tx,
      actor,
      ended.map((data) => ({ type: 'SESSION_ENDED', userId, data })),
    );
    if (ended.length > 0) await accessChanges.record(tx, [userId]);
    return ended.length;
  }

  private lifetimeFromNow(): Pick<typeof sessions.$inferSelect, 'refreshedAt' | 'expiresAt'> {
    const { REFRESH_TOKEN_LIFETIME, ACCESS_TOKEN_LIFETIME } = this.deps.settings;
    const now = this.deps.clock();
    const lifetime = Math.max(REFRESH_TOKEN_LIFETIME, ACCESS_TOKEN_LIFETIME);
    return { refreshedAt: instantAt(now), expiresAt: instantAt(now + lifetime) };
  }

  private async issueTokens(
    tx: Transaction,
    actor: Actor,
    user: User,
    sessionId: string,
    parentHash?: string,
  ): Promise<LoggedInUser> {
    const { accessTokens, settings, clock } = this.deps;
    const refreshToken = randomToken();
    const expiresAt = instantAt(clock() + settings.REFRESH_TOKEN_LIFETIME);
    await tx.insert(refreshTokens).values({ hash: hashToken(refreshToken), sessionId, expiresAt, parentHash });
    const viewer = actingAs(actor, { kind: 'user', id: user.id, sessionId, rights: Rights.NONE });
    return { user, sessionId, viewer, tokens: { ...(await accessTokens.issue(tx, user, sessionId)), refreshToken } };
  }
}
