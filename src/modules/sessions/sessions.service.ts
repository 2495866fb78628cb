import { and, desc, eq, gt, inArray, lte, ne, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import type { Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { pageOfTable, type PageRequest } from '../../platform/paging/paginate.js';
import { readInBatches } from '../../platform/paging/window.js';
import type { Platform } from '../../platform/platform.js';
import { acceptId } from '../../platform/validation.js';
import type { AccessChanges } from '../access/access-changes.js';
import type { MailLanguages } from '../mail/mail-languages.js';
import type { AddressProof, UserErasure, UserObserver, UserReclaim, UserWrite } from '../users/user-observer.js';
import type { User } from '../users/user.js';
import type { LoginMethod } from './login-method.js';
import { prolongSessions, type Lifetime } from './refresh-statements.js';
import type { SessionRecorder } from './session-changes.js';
import type { SessionAudit, SessionSettings } from './sessions.declarations.js';
import { sessionMessages } from './sessions.messages.js';
import { refreshTokens, type Session, sessions } from './sessions.table.js';
import type { LoggedInUser, TokenIssuer } from './token-issuer.js';

type Ending = 'LOGGED_OUT' | 'SESSIONS_ENDED';

interface Dependencies extends Pick<Platform<SessionSettings>, 'database' | 'settings' | 'clock'> {
  tokenIssuer: TokenIssuer;
  accessChanges: AccessChanges;
  changeRecorder: SessionRecorder;
  audit: SessionAudit;
  mailLanguages: MailLanguages;
}

/** Starts and ends sessions. */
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
    const loggedIn = onlyRow(await this.deps.tokenIssuer.issue(tx, [{ actor, user, sessionId: id, parentHash: null }]));

    await this.deps.changeRecorder.record(tx, loggedIn.viewer, [
      { type: 'SESSION_STARTED', userId: user.id, data: { sessionId: id } },
    ]);
    await this.deps.mailLanguages.remember(tx, actor, user.id);
    await this.keepToQuota(tx, loggedIn.viewer, user.id, id);
    return loggedIn;
  }

  /** Notes that sessions are in use, so that their lifetime begins anew. */
  prolong(tx: Transaction, sessionIds: string[]): Promise<void> {
    return prolongSessions(tx, sessionIds, this.lifetimeFromNow());
  }

  /** For a session whose refresh token has been used by two parties. */
  async endStolen(tx: Transaction, actor: Actor, userId: string, sessionId: string): Promise<void> {
    await this.end(tx, actor, userId, eq(sessions.id, sessionId));
    await this.deps.audit.record(tx, actor, 'REFRESH_TOKEN_REUSED', userId, { sessionId });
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

  async userChanged(
    tx: Transaction,
    { actor, after, changedFields, keepsOwnSession, locksOut }: UserWrite,
  ): Promise<void> {
    if (!locksOut && !changedFields.includes('password')) return;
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

  private lifetimeFromNow(): Lifetime {
    const { REFRESH_TOKEN_LIFETIME, ACCESS_TOKEN_LIFETIME } = this.deps.settings;
    const now = this.deps.clock();
    const lifetime = Math.max(REFRESH_TOKEN_LIFETIME, ACCESS_TOKEN_LIFETIME);
    return { refreshedAt: instantAt(now), expiresAt: instantAt(now + lifetime) };
  }
}
