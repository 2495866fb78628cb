import { and, eq, getTableColumns, gt, gte, isNull, or } from 'drizzle-orm';
import type { FastifyRequest } from 'fastify';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken } from '../../platform/secrets.js';
import { isActiveUser, users } from '../users/users.table.js';
import { GRACE } from './refresh-tokens.js';
import type { SessionCookie } from './session-cookie.js';
import { refreshTokens, sessions, type Session } from './sessions.table.js';

/** Finds a browser's session by its cookie, for a page that the browser navigates to and so sends no access token. */
export class BrowserSessions {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'> & { sessionCookie: SessionCookie }) {}

  /** The refresh token is not used up. One that has been used counts only for as long as a refresh would take it. */
  async of(request: FastifyRequest): Promise<Session | null> {
    const { database, clock, sessionCookie } = this.deps;
    const token = sessionCookie.refreshTokenIn(request);
    if (token === '') return null;
    const [session] = await database.orm
      .select(getTableColumns(sessions))
      .from(refreshTokens)
      .innerJoin(sessions, eq(sessions.id, refreshTokens.sessionId))
      .innerJoin(users, and(eq(users.id, sessions.userId), isActiveUser))
      .where(
        and(
          eq(refreshTokens.hash, hashToken(token)),
          eq(refreshTokens.isReplaced, false),
          gt(refreshTokens.expiresAt, instantAt(clock())),
          or(isNull(refreshTokens.usedAt), gte(refreshTokens.usedAt, instantAt(clock() - GRACE))),
        ),
      );
    return session ?? null;
  }
}
