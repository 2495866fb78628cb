import { and, eq, gt } from 'drizzle-orm';
import type { FastifyRequest } from 'fastify';
import type { Transaction } from '../../platform/database/database.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken } from '../../platform/secrets.js';
import { isActiveUser, users } from '../users/users.table.js';
import { isCurrent } from './refresh-tokens.js';
import type { SessionCookie } from './session-cookie.js';
import type { SessionsService } from './sessions.service.js';
import { refreshTokens, sessions, type Session } from './sessions.table.js';
import type { LoggedInUser } from './token-issuer.js';

type HandOver = (tx: Transaction, formerSessionId: string, sessionId: string) => Promise<void>;

interface Dependencies extends Pick<Platform, 'database' | 'clock'> {
  sessionCookie: SessionCookie;
  sessions: SessionsService;
}

/** Finds a browser's session by its cookie, for a request that brings no access token. */
export class BrowserSessions {
  private readonly handOvers: HandOver[] = [];

  constructor(private readonly deps: Dependencies) {}

  /** For what belongs to a session, and should outlast its user's logging in again in the same browser. */
  onHandOver(handOver: HandOver): void {
    this.handOvers.push(handOver);
  }

  /** Ends the session whose cookie a login is about to overwrite. No logout in this browser could reach it afterwards. */
  async replace(request: FastifyRequest, { viewer, user, sessionId }: LoggedInUser): Promise<void> {
    const former = await this.of(request);
    if (!former) return;
    await this.deps.database.transaction(async (tx) => {
      if (former.userId === user.id) for (const handOver of this.handOvers) await handOver(tx, former.id, sessionId);
      await this.deps.sessions.endAudited(tx, viewer, former.userId, 'SESSIONS_ENDED', former.id);
    });
  }

  /** The refresh token is not used up. One that has been used counts only for as long as a refresh would take it. */
  async of(request: FastifyRequest): Promise<Session | null> {
    const { database, clock, sessionCookie } = this.deps;
    const token = sessionCookie.refreshTokenIn(request);
    if (token === '') return null;
    const [found] = await database.orm
      .select({ session: sessions, token: refreshTokens })
      .from(refreshTokens)
      .innerJoin(sessions, eq(sessions.id, refreshTokens.sessionId))
      .innerJoin(users, and(eq(users.id, sessions.userId), isActiveUser))
      .where(and(eq(refreshTokens.hash, hashToken(token)), gt(refreshTokens.expiresAt, instantAt(clock()))));
    return found && isCurrent(found.token, clock()) ? found.session : null;
  }
}
