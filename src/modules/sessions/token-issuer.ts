import { actingAs, type Actor } from '../../kernel/actor.js';
import { Rights } from '../../kernel/rights.js';
import type { Transaction } from '../../platform/database/database.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import type { User } from '../users/user.js';
import type { AccessToken, AccessTokens } from './access-tokens.js';
import { storeTokens } from './refresh-statements.js';
import type { SessionSettings } from './sessions.declarations.js';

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

export interface TokenOrder {
  actor: Actor;
  user: User;
  sessionId: string;
  /** Of the refresh token that is traded for these. */
  parentHash: string | null;
}

/** Makes the two tokens of sessions that have just begun or been refreshed. */
export class TokenIssuer {
  constructor(
    private readonly deps: Pick<Platform<SessionSettings>, 'settings' | 'clock'> & { accessTokens: AccessTokens },
  ) {}

  async issue(tx: Transaction, orders: readonly TokenOrder[]): Promise<LoggedInUser[]> {
    const { accessTokens, settings, clock } = this.deps;
    const expiresAt = instantAt(clock() + settings.REFRESH_TOKEN_LIFETIME);
    const made = orders.map((order) => ({ ...order, refreshToken: randomToken() }));
    const rows = made.map(({ refreshToken, sessionId, parentHash }) => {
      return { hash: hashToken(refreshToken), sessionId, expiresAt, parentHash };
    });
    const sign = async ({ actor, user, sessionId, refreshToken }: (typeof made)[number]): Promise<LoggedInUser> => ({
      user,
      sessionId,
      viewer: actingAs(actor, { kind: 'user', id: user.id, sessionId, rights: Rights.NONE }),
      tokens: { ...(await accessTokens.issue(tx, user, sessionId)), refreshToken },
    });
    const [, ...issued] = await Promise.all([storeTokens(tx, rows), ...made.map(sign)]);
    return issued;
  }
}
