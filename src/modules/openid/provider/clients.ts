import { timingSafeEqual } from 'node:crypto';
import type { AdapterPayload, Client, KoaContextWithOIDC, Provider } from 'oidc-provider';
import { hashToken } from '../../../platform/secrets.js';
import type { Application } from '../../applications/applications.table.js';
import { hasOwnScheme, suitsInstalledApp } from '../../applications/redirect-uris.js';
import { grantTypesOf } from '../grant-types.js';

/** An application as oidc-provider describes a client. The application itself travels along. */
export function metadataOf(application: Application): AdapterPayload {
  const { id, secretHash, redirectUris, postLogoutRedirectUris, idTokenAlgorithm } = application;
  const uris = [...redirectUris, ...postLogoutRedirectUris];
  // An installed app may listen on any port of the loopback address.
  const isInstalled = uris.every(suitsInstalledApp) && (secretHash === null || uris.some(hasOwnScheme));
  return {
    client_id: id,
    ...(secretHash === null ? { token_endpoint_auth_method: 'none' } : { client_secret: secretHash }),
    application_type: isInstalled ? 'native' : 'web',
    grant_types: grantTypesOf(application),
    response_types: redirectUris.length > 0 ? ['code'] : [],
    redirect_uris: redirectUris,
    post_logout_redirect_uris: postLogoutRedirectUris,
    id_token_signed_response_alg: idTokenAlgorithm,
    application,
  };
}

export function applicationOf(client: Client): Application {
  return client.application as Application;
}

/** A page may call the endpoints for its own application, unless that would put a secret in the page. */
export function allowsOrigin({ oidc }: KoaContextWithOIDC, origin: string, client: Client): boolean {
  const { secretHash, redirectUris } = applicationOf(client);
  const isOwn = origin !== 'null' && redirectUris.some((uri) => new URL(uri).origin === origin);
  return isOwn && (secretHash === null || oidc.route === 'userinfo');
}

export function adaptClients({ Client }: Provider): void {
  Object.assign(Client.prototype, {
    /** Only the hash of a secret is stored. */
    compareClientSecret(this: Client, given: string): boolean {
      return timingSafeEqual(Buffer.from(hashToken(given)), Buffer.from(String(this.clientSecret)));
    },
    /** Every ID token names its session, so that it can end that session. */
    includeSid: (): boolean => true,
  });
}
