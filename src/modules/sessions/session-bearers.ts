import type DataLoader from 'dataloader';
import { and, eq } from 'drizzle-orm';
import type { Authenticated } from '../../kernel/actor.js';
import { Rights } from '../../kernel/rights.js';
import { loaderById } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Database } from '../../platform/database/database.js';
import type { Authentication, BearerKind } from '../access/authenticator.js';
import { rightsOfUsers } from '../access/held-rights.js';
import { isActiveUser, users } from '../users/users.table.js';
import type { AccessTokens } from './access-tokens.js';
import { sessions } from './sessions.table.js';

interface LiveSession {
  id: string;
  rights: Rights;
}

/** Finds the user behind an access token, as long as its session lives. */
export class SessionBearers implements BearerKind {
  private readonly liveSessions: DataLoader<string, LiveSession | null> = loaderById((ids) => this.read(ids));

  constructor(private readonly deps: { database: Database; accessTokens: AccessTokens }) {}

  recognises(token: string): boolean {
    return token.includes('.');
  }

  async lookUp(token: string): Promise<Authentication | null> {
    const claims = await this.deps.accessTokens.verify(token);
    const session = claims && (await this.liveSessions.load(claims.sessionId));
    if (!claims || !session) return null;
    const identity: Authenticated = { kind: 'user', id: claims.userId, sessionId: session.id, rights: session.rights };
    return { identity, expiresAt: claims.expiresAt };
  }

  async lookUpAgain(identity: Authenticated): Promise<Authenticated | null> {
    const session = identity.kind === 'user' ? await this.liveSessions.load(identity.sessionId) : null;
    return session && { ...identity, rights: session.rights };
  }

  private async read(ids: readonly string[]): Promise<LiveSession[]> {
    const { orm } = this.deps.database;
    const live = await orm
      .select({ id: sessions.id, userId: sessions.userId })
      .from(sessions)
      .innerJoin(users, eq(users.id, sessions.userId))
      .where(and(isAnyOf(sessions.id, ids), isActiveUser));
    const userIds = live.map(({ userId }) => userId);
    const rights = await rightsOfUsers(orm, userIds);
    return live.map(({ id, userId }) => ({ id, rights: rights.get(userId) ?? Rights.NONE }));
  }
}
