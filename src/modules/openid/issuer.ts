import type { FastifyRequest } from 'fastify';
import { ownUrl } from '../../platform/origins.js';
import type { Settings } from '../../platform/settings/settings.js';

export const PATHS = {
  discovery: '/.well-known/openid-configuration',
  metadata: '/.well-known/oauth-authorization-server',
  jwks: '/oauth/jwks',
  authorization: '/oauth/authorize',
  token: '/oauth/token',
  userinfo: '/oauth/userinfo',
  introspection: '/oauth/introspect',
  revocation: '/oauth/revoke',
  deviceAuthorization: '/oauth/device',
  logout: '/oauth/logout',
  registration: '/oauth/register',
};

/** A refusal as OAuth words it. Its description is for developers, and in English as the protocol demands. */
export class OAuthError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    description: string,
  ) {
    super(description);
  }
}

/** Null in production without PUBLIC_URL, since the name in a signed token must not be the caller's to choose. */
export function issuerOf(settings: Settings, request: FastifyRequest | undefined): string | null {
  return settings.isProduction && settings.PUBLIC_URL === undefined ? null : ownUrl(settings, request);
}

export function requireIssuer(settings: Settings, request: FastifyRequest | undefined): string {
  const issuer = issuerOf(settings, request);
  if (issuer !== null) return issuer;
  throw new OAuthError(404, 'server_error', 'This server is no OpenID provider, since PUBLIC_URL is not set.');
}
