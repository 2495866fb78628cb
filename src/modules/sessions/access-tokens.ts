import { errors, jwtVerify, SignJWT } from 'jose';
import { type Clock, SECOND } from '../../platform/clock.js';
import type { Queryable } from '../../platform/database/database.js';
import { type Instant, instantAt } from '../../platform/instant.js';
import type { User } from '../users/user.js';
import type { SessionSettings } from './sessions.declarations.js';
import { ALGORITHM, type SigningKeys } from './signing-keys.js';
import { withClaims } from './token-claims.js';

export interface Claims {
  userId: string;
  sessionId: string;
  /** Milliseconds since 1970. */
  expiresAt: number;
}

export interface AccessToken {
  accessToken: string;
  accessTokenExpiresAt: Instant;
}

/**
 * The JWTs. Rollcall reads only the user and the session from one. It looks up their rights, so that those can be revoked.
 */
export class AccessTokens {
  constructor(private readonly deps: { keys: SigningKeys; settings: SessionSettings; clock: Clock }) {}

  async issue(db: Queryable, user: User, sessionId: string): Promise<AccessToken> {
    const { keys, settings, clock } = this.deps;
    const { id, privateKey } = keys.current;
    const issuedAt = Math.floor(clock() / SECOND);
    const expiresAt = issuedAt + settings.ACCESS_TOKEN_LIFETIME / SECOND;
    const { TOKEN_ISSUER: iss, TOKEN_AUDIENCE: audiences, TOKEN_CLAIMS } = settings;
    const aud = audiences.length > 1 ? audiences : audiences[0];
    const own = { sid: sessionId, iss, sub: user.id, ...(aud && { aud }), iat: issuedAt, exp: expiresAt };
    const accessToken = await new SignJWT(await withClaims(db, user, TOKEN_CLAIMS, own))
      .setProtectedHeader({ alg: ALGORITHM, kid: id, typ: 'JWT' })
      .sign(privateKey);
    return { accessToken, accessTokenExpiresAt: instantAt(expiresAt * SECOND) };
  }

  /** Null for a token that is malformed, forged or expired. `aud` is for the app's services, and may have changed since. */
  async verify(token: string): Promise<Claims | null> {
    const { keys, settings, clock } = this.deps;
    try {
      const { payload } = await jwtVerify<{ sub: string; sid: string; exp: number }>(
        token,
        ({ kid }) => keys.publicKey(kid) ?? Promise.reject(new errors.JWKSNoMatchingKey()),
        { algorithms: [ALGORITHM], issuer: settings.TOKEN_ISSUER, currentDate: new Date(clock()) },
      );
      return { userId: payload.sub, sessionId: payload.sid, expiresAt: payload.exp * SECOND };
    } catch (error) {
      if (error instanceof errors.JOSEError) return null;
      throw error;
    }
  }
}
