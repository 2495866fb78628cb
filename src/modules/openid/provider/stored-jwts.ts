// oidc-provider neither stores a JWT nor takes one back. Rollcall does both, so that a service can ask whether one still holds.
import { decodeJwt } from 'jose';
import type { KoaContextWithOIDC } from 'oidc-provider';
import { hashToken } from '../../../platform/secrets.js';
import type { TokenStore } from '../token-store.js';

const standInFor = (jwt: string): string => `jwt_${hashToken(jwt)}`;

/** Call it with the token endpoint's answer. */
export async function rememberJwt(tokenStore: TokenStore, { oidc, body }: KoaContextWithOIDC): Promise<void> {
  const token = oidc.entities.AccessToken ?? oidc.entities.ClientCredentials;
  if (token?.resourceServer?.accessTokenFormat !== 'jwt' || !oidc.client) return;
  const { access_token: jwt, expires_in: seconds } = body as { access_token: string; expires_in: number };
  const { clientId } = oidc.client;
  const { accountId, grantId, sid } = oidc.entities.AccessToken ?? {};
  const { iat, exp } = decodeJwt(jwt);
  const { kind, aud, scope, extra } = token;
  const payload = { kind, clientId, accountId, grantId, sid, aud, scope, extra, iat, exp };
  await tokenStore.add(kind, standInFor(jwt), clientId, payload, seconds);
}

export function standInForJwt(params: URLSearchParams): void {
  const [token, another] = params.getAll('token');
  if (token?.includes('.') && another === undefined) params.set('token', standInFor(token));
}
