import type DataLoader from 'dataloader';
import { and, eq } from 'drizzle-orm';
import { LRUCache } from 'lru-cache';
import type { SignedIn } from '../../kernel/actor.js';
import { Rights, rightsOn } from '../../kernel/rights.js';
import type { Clock } from '../../platform/clock.js';
import { loaderById } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Database } from '../../platform/database/database.js';
import { API_KEY_PREFIX, type ApiKeysService } from '../api-keys/api-keys.service.js';
import type { AccessTokens } from '../sessions/access-tokens.js';
import { sessions } from '../sessions/sessions.table.js';
import { isActiveUser, users } from '../users/users.table.js';
import type { AccessChanges } from './access-changes.js';
import { rightsOfUsers } from './held-rights.js';

const MOST_TOKENS = 20_000;

export interface Authentication {
  identity: SignedIn;
  /** Milliseconds since 1970. */
  expiresAt: number;
}

interface Dependencies {
  database: Database;
  clock: Clock;
  accessTokens: AccessTokens;
  apiKeys: ApiKeysService;
  accessChanges: AccessChanges;
}

/** Finds who a bearer token stands for, and remembers it until that person's logins or rights change. */
export class Authenticator {
  private readonly known = new LRUCache<string, { authentication: Authentication; readAt: number }>({
    max: MOST_TOKENS,
  });
  /** Counts access changes. What was read before a change to its subject, or to everyone, is stale. */
  private tick = 0;
  private everyoneChangedAt = 0;
  private readonly changedAt = new Map<string, number>();
  private readonly liveSessions: DataLoader<string, { id: string; rights: Rights } | null>;

  constructor(private readonly deps: Dependencies) {
    this.liveSessions = loaderById((ids) => this.readSessions(ids));
    deps.accessChanges.listen((subjects) => {
      this.tick += 1;
      if (subjects === 'everyone' || this.changedAt.size > MOST_TOKENS) {
        this.everyoneChangedAt = this.tick;
        this.changedAt.clear();
      } else {
        for (const id of subjects) this.changedAt.set(id, this.tick);
      }
    });
  }

  /** Null for a token that is invalid, expired or revoked. */
  async authenticate(token: string): Promise<Authentication | null> {
    const remembered = this.known.get(token);
    if (remembered && this.isFresh(remembered.authentication, remembered.readAt)) return remembered.authentication;

    const readAt = this.tick;
    const authentication = await (token.startsWith(API_KEY_PREFIX) ? this.lookUpKey(token) : this.lookUpLogin(token));
    if (authentication) this.known.set(token, { authentication, readAt });
    else this.known.delete(token);
    return authentication;
  }

  private isFresh({ identity, expiresAt }: Authentication, readAt: number): boolean {
    const changedAt = this.changedAt.get(identity.id) ?? this.everyoneChangedAt;
    return readAt >= changedAt && this.deps.clock() < expiresAt && this.deps.accessChanges.isCurrent;
  }

  private async lookUpKey(secret: string): Promise<Authentication | null> {
    const key = await this.deps.apiKeys.find(secret);
    if (!key) return null;
    const rights = new Rights(rightsOn(null, key.permissions));
    return {
      identity: { kind: 'apiKey', id: key.id, creatorId: key.creatorId, rights },
      expiresAt: Date.parse(key.expiresAt),
    };
  }

  private async lookUpLogin(token: string): Promise<Authentication | null> {
    const claims = await this.deps.accessTokens.verify(token);
    const session = claims && (await this.liveSessions.load(claims.sessionId));
    if (!claims || !session) return null;
    const identity: SignedIn = { kind: 'user', id: claims.userId, sessionId: session.id, rights: session.rights };
    return { identity, expiresAt: claims.expiresAt };
  }

  private async readSessions(ids: readonly string[]): Promise<{ id: string; rights: Rights }[]> {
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
