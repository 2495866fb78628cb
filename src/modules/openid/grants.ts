import { and, desc, eq, getTableColumns, gt, inArray, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import { actingAs, type Actor } from '../../kernel/actor.js';
import { Rights } from '../../kernel/rights.js';
import type { Transaction } from '../../platform/database/database.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { AccessChanges } from '../access/access-changes.js';
import type { SessionsService } from '../sessions/sessions.service.js';
import { sessions, type Session } from '../sessions/sessions.table.js';
import { GRANTS_OF_SESSION, REFRESHES_OF_GRANT, type OpenIdAudit } from './openid.declarations.js';
import { grants, type Grant } from './openid.table.js';
import type { Access } from './scopes.js';

/** For one application in one session. A page that logs in anew in each tab would otherwise add them without end. */
export const MAX_GRANTS = 50;

/** A user's login to an application, before it has been allowed. */
export interface ApplicationLogin extends Access {
  actor: Actor;
  session: Session;
  applicationId: string;
  issuer: string;
}

interface Dependencies extends Pick<Platform, 'database' | 'clock' | 'rateLimits'> {
  accessChanges: AccessChanges;
  sessions: SessionsService;
  audit: OpenIdAudit;
}

/** The request has brought no access token, so its caller was a stranger so far. */
export function asUserOf(actor: Actor, { userId, id }: Pick<Session, 'id' | 'userId'>): Actor {
  return actingAs(actor, { kind: 'user', id: userId, sessionId: id, rights: Rights.NONE });
}

/** The logins to applications. A user's code or token is good only while its grant lives. */
export class Grants {
  constructor(private readonly deps: Dependencies) {}

  /** It checks no consent, so only `Consents` may call it. */
  async begin(tx: Transaction, { actor, session, ...login }: ApplicationLogin): Promise<string> {
    const { clock, rateLimits, audit } = this.deps;
    const { id: sessionId, userId } = session;
    const { applicationId } = login;
    await rateLimits.count(GRANTS_OF_SESSION, sessionId);
    const id = uuidv7();
    await tx.insert(grants).values({ ...login, id, sessionId, sid: sessionId, userId, usedAt: instantAt(clock()) });
    await audit.record(tx, asUserOf(actor, session), 'APPLICATION_LOGIN', userId, { applicationId, sessionId });

    const surplus = tx
      .select({ id: grants.id })
      .from(grants)
      .where(and(eq(grants.sessionId, sessionId), eq(grants.applicationId, applicationId)))
      .orderBy(desc(grants.usedAt), desc(grants.id))
      .offset(MAX_GRANTS);
    await this.delete(tx, inArray(grants.id, surplus));
    return id;
  }

  /** Deactivating a user ends their sessions, so a live grant has an active user. */
  async findLive(id: string): Promise<Grant | null> {
    const { database, clock } = this.deps;
    const [grant] = await database.orm
      .select(getTableColumns(grants))
      .from(grants)
      .innerJoin(sessions, and(eq(sessions.id, grants.sessionId), gt(sessions.expiresAt, instantAt(clock()))))
      .where(eq(grants.id, id));
    return grant ?? null;
  }

  /** A refresh keeps the session alive too, since the user of a mobile app never comes back to the browser. */
  async noteRefresh(id: string): Promise<void> {
    const { database, clock, rateLimits } = this.deps;
    await rateLimits.count(REFRESHES_OF_GRANT, id);
    const [grant] = await database.orm
      .update(grants)
      .set({ usedAt: instantAt(clock()) })
      .where(eq(grants.id, id))
      .returning();
    const sessionId = grant?.sessionId;
    if (sessionId) await database.transaction((tx) => this.deps.sessions.prolong(tx, [sessionId]));
  }

  /** For a grant that the application has given up. It is not told. */
  async revoke(id: string): Promise<void> {
    await this.deps.database.transaction((tx) => this.delete(tx, eq(grants.id, id)));
  }

  /** Two parties hold the grant's tokens, so one of them is a thief. */
  async revokeReused(actor: Actor, id: string): Promise<void> {
    await this.deps.database.transaction(async (tx) => {
      for (const { userId, applicationId } of await this.delete(tx, eq(grants.id, id)))
        await this.deps.audit.record(tx, actor, 'APPLICATION_TOKEN_REUSED', userId, { applicationId });
    });
  }

  /** Ends a user's grants to these applications, which are then told. */
  async end(tx: Transaction, userId: string, applicationIds: string[]): Promise<void> {
    const own = tx.select({ id: sessions.id }).from(sessions).where(eq(sessions.userId, userId));
    await tx
      .update(grants)
      .set({ sessionId: null })
      .where(and(inArray(grants.sessionId, own), inArray(grants.applicationId, applicationIds)));
    await this.deps.accessChanges.record(tx, [userId]);
  }

  /** When the user has logged in again. The applications go on knowing the session by its former id. */
  async move(tx: Transaction, formerSessionId: string, sessionId: string): Promise<void> {
    await tx.update(grants).set({ sessionId }).where(eq(grants.sessionId, formerSessionId));
  }

  /** The id that the session has now, which an application knows as `sid`. */
  async sessionIdOf(userId: string, sid: string): Promise<string> {
    const [moved] = await this.deps.database.orm
      .select({ id: sessions.id })
      .from(sessions)
      .innerJoin(grants, eq(grants.sessionId, sessions.id))
      .where(and(eq(sessions.userId, userId), eq(grants.sid, sid)))
      .limit(1);
    return moved?.id ?? sid;
  }

  async personalData(userId: string): Promise<object> {
    const { applicationId, sessionId, scopes, resources, usedAt } = grants;
    const applicationLogins = await this.deps.database.orm
      .select({ applicationId, sessionId, scopes, resources, usedAt })
      .from(grants)
      .innerJoin(sessions, eq(sessions.id, grants.sessionId))
      .where(eq(sessions.userId, userId));
    return { applicationLogins };
  }

  private async delete(tx: Transaction, which: SQL): Promise<Grant[]> {
    const deleted = await tx.delete(grants).where(which).returning();
    await this.deps.accessChanges.record(tx, [...new Set(deleted.map(({ userId }) => userId))]);
    return deleted;
  }
}
