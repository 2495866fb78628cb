import { errors, jwtVerify, SignJWT } from 'jose';
import { SECOND, type Clock } from '../../platform/clock.js';
import { instantAt, type Instant } from '../../platform/instant.js';
import type { SessionSettings } from './sessions.declarations.js';
import { ALGORITHM, type SigningKeys } from './signing-keys.js';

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
 * The JWTs. They name the user and the session, but no permissions: those are looked up, so that they can be revoked.
 */
export class AccessTokens {
  constructor(private readonly deps: { keys: SigningKeys; settings: SessionSettings; clock: Clock }) {}

  async issue(userId: string, sessionId: string): Promise<AccessToken> {
    const { keys, settings, clock } = this.deps;
    const { id, privateKey } = keys.current;
    const issuedAt = Math.floor(clock() / SECOND);
    const expiresAt = issuedAt + settings.ACCESS_TOKEN_LIFETIME / SECOND;
    const accessToken = await new SignJWT({ sid: sessionId })
      .setProtectedHeader({ alg: ALGORITHM, kid: id, typ: 'JWT' })
      .setIssuer(settings.TOKEN_ISSUER)
      .setSubject(userId)
      .setIssuedAt(issuedAt)
      .setExpirationTime(expiresAt)
      .sign(privateKey);
    return { accessToken, accessTokenExpiresAt: instantAt(expiresAt * SECOND) };
  }

  /** Null for a token that is malformed, forged or expired. */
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
