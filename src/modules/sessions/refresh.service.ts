import type { Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { ALONE, asRefusal, SharedCommits, type Outcome } from '../../platform/database/shared-commits.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken } from '../../platform/secrets.js';
import { lockTokens, markTokensUsed } from './refresh-statements.js';
import { admitToken, isUnused } from './refresh-tokens.js';
import { REFRESHES_OF_SESSION } from './sessions.declarations.js';
import { sessionMessages } from './sessions.messages.js';
import type { SessionsService } from './sessions.service.js';
import type { LoggedInUser, TokenIssuer, TokenOrder } from './token-issuer.js';

interface Request {
  actor: Actor;
  hash: string;
}

/** Null for a token that is no good. */
type Refreshed = Outcome<LoggedInUser | null>;

const isOrder = (checked: Refreshed | TokenOrder): checked is TokenOrder => checked !== ALONE && 'user' in checked;

interface Dependencies extends Pick<Platform, 'database' | 'clock' | 'rateLimits'> {
  sessions: SessionsService;
  tokenIssuer: TokenIssuer;
}

/** Trades refresh tokens for new tokens. Concurrent refreshes share a commit. */
export class RefreshService {
  private readonly shared: SharedCommits<Request, LoggedInUser | null>;

  constructor(private readonly deps: Dependencies) {
    this.shared = new SharedCommits(deps.database, {
      run: (tx, requests, isShared): Promise<Refreshed[]> => this.refreshAll(tx, requests, isShared),
    });
  }

  async refresh(actor: Actor, refreshToken: string): Promise<LoggedInUser> {
    const result = await this.shared.submit({ actor, hash: hashToken(refreshToken) });
    if (!result) throw InputError.of(UserErrorCode.INVALID_TOKEN, 'refreshToken', sessionMessages.invalidRefreshToken);
    return result;
  }

  private async refreshAll(tx: Transaction, requests: Request[], isShared: boolean): Promise<Refreshed[]> {
    const { clock, rateLimits, sessions, tokenIssuer } = this.deps;
    const found = await lockTokens(
      tx,
      requests.map(({ hash }) => hash),
      isShared,
    );

    const check = async ({ actor, hash }: Request): Promise<Refreshed | TokenOrder> => {
      const { token, user } = found.get(hash) ?? {};
      if (isShared && !(token && isUnused(token))) return ALONE;
      if (!token || !user || Date.parse(token.expiresAt) <= clock()) return { result: null };
      if (!(await admitToken(tx, token, clock()))) {
        await sessions.endStolen(tx, actor, user.id, token.sessionId);
        return { result: null };
      }
      // Counted after the check for reuse, so that a thief cannot avoid that check by using up the rate limit.
      await rateLimits.count(REFRESHES_OF_SESSION, token.sessionId);
      return { actor, user, sessionId: token.sessionId, parentHash: hash };
    };
    // Alone, a token that is tried again may have written something, which a refusal has to undo.
    const checked = await Promise.all(
      requests.map((request) => (isShared ? check(request).catch(asRefusal) : check(request))),
    );

    const orders = checked.filter(isOrder);
    if (orders.length === 0) return checked as Refreshed[];
    const [, , issued] = await Promise.all([
      markTokensUsed(
        tx,
        orders.flatMap(({ parentHash }) => parentHash ?? []),
        instantAt(clock()),
      ),
      sessions.prolong(
        tx,
        orders.map(({ sessionId }) => sessionId),
      ),
      tokenIssuer.issue(tx, orders),
    ]);
    return checked.map((each) => (isOrder(each) ? { result: issued.shift() ?? null } : each));
  }
}
