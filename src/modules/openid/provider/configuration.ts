import { Provider, type Configuration, type JWK } from 'oidc-provider';
import { HOUR, MINUTE, SECOND } from '../../../platform/clock.js';
import { LANGUAGES } from '../../../platform/messages/languages.js';
import { IdTokenAlgorithm } from '../../applications/applications.table.js';
import type { SigningKey } from '../../sessions/signing-key.js';
import { isVouchedFor } from '../grant-types.js';
import { PATHS } from '../issuer.js';
import { TOKENS_OF_APPLICATION } from '../openid.declarations.js';
import { ACCESS_TOKEN_PREFIX } from '../token-store.js';
import { adapterFor } from './adapters.js';
import { CLAIMS, claimsForService, findAccount } from './claims.js';
import { adaptClients, allowsOrigin, applicationOf } from './clients.js';
import type { ProviderDependencies } from './dependencies.js';
import { COOKIE_NAMES, exchangeOf } from './exchange.js';
import { createPolicy, grantIfAllowed, pageFor } from './prompts.js';
import { allowedScopes, describeResource, ownScopes, settleScopes } from './scope-checks.js';

/** `Endpoints` answers in place of each of oidc-provider's own pages. */
const noPage = (): undefined => undefined;

function lifetimes({ settings }: ProviderDependencies): Configuration['ttl'] {
  const short = settings.ACCESS_TOKEN_LIFETIME / SECOND;
  const long = settings.REFRESH_TOKEN_LIFETIME / SECOND;
  return {
    ...{ AccessToken: short, ClientCredentials: short, IdToken: short },
    ...{ RefreshToken: long, Grant: long, Session: long },
    AuthorizationCode: MINUTE / SECOND,
    DeviceCode: (10 * MINUTE) / SECOND,
    // Long enough to sign up and verify an address on the way.
    Interaction: HOUR / SECOND,
  };
}

function features(deps: ProviderDependencies): Configuration['features'] {
  return {
    devInteractions: { enabled: false },
    dPoP: { enabled: false },
    pushedAuthorizationRequests: { enabled: false },
    backchannelLogout: { enabled: true },
    clientCredentials: { enabled: true },
    deviceFlow: {
      enabled: deps.settings.ACCOUNT_PAGES,
      deviceInfo: (context) => ({ address: exchangeOf(context).actor.address }),
    },
    rpInitiatedLogout: { enabled: true, logoutSource: noPage },
    revocation: { enabled: true, allowedPolicy: (_, client, token) => token.clientId === client.clientId },
    introspection: {
      enabled: true,
      // A service has to check the access tokens that other applications bring it.
      allowedPolicy: (_, client, token) =>
        token.clientId === client.clientId || (token.kind !== 'RefreshToken' && isVouchedFor(applicationOf(client))),
    },
    resourceIndicators: {
      enabled: true,
      useGrantedResource: () => true,
      getResourceServerInfo: (context, resource, client) => describeResource(deps, context, resource, client),
    },
  };
}

function configuration(deps: ProviderDependencies, issuer: string, keys: SigningKey[]): Configuration {
  return {
    adapter: (kind) => adapterFor(deps, kind),
    jwks: { keys: keys.map(({ jwk, privateKey }): JWK => ({ ...jwk, ...privateKey.export({ format: 'jwk' }) })) },
    enabledJWA: { idTokenSigningAlgValues: Object.values(IdTokenAlgorithm) },
    routes: {
      jwks: PATHS.jwks,
      authorization: PATHS.authorization,
      token: PATHS.token,
      userinfo: PATHS.userinfo,
      introspection: PATHS.introspection,
      revocation: PATHS.revocation,
      device_authorization: PATHS.deviceAuthorization,
      code_verification: '/account/device',
      end_session: PATHS.logout,
    },
    discovery: {
      ui_locales_supported: [...LANGUAGES],
      ...(deps.settings.OPENID_REGISTRATION && { registration_endpoint: issuer + PATHS.registration }),
    },
    features: features(deps),
    ttl: lifetimes(deps),
    cookies: { names: COOKIE_NAMES },
    renderError: noPage,
    fetch: () => Promise.reject(new Error('oidc-provider is to make no request of its own')),

    responseTypes: ['code'],
    clientAuthMethods: ['client_secret_basic', 'client_secret_post', 'none'],
    extraClientMetadata: { properties: ['application'] },
    clientBasedCORS: allowsOrigin,
    pkce: { required: (_, client) => applicationOf(client).requiresPkce },

    scopes: ownScopes(deps),
    extraParams: { scope: (context, _, client) => settleScopes(deps, context, client) },
    interactions: { policy: createPolicy(), url: pageFor },
    loadExistingGrant: (context) => grantIfAllowed(deps, context),

    claims: CLAIMS,
    // Many clients never ask userinfo.
    conformIdTokenClaims: false,
    findAccount: (_, id) => findAccount(deps, issuer, id),
    async extraTokenClaims(context, token): Promise<Record<string, unknown> | undefined> {
      if (token.kind === 'AccessToken')
        return token.aud === undefined ? undefined : claimsForService(deps, token.accountId, token.scope);
      // No other hook sees every request for client credentials.
      if (token.client) allowedScopes(deps, context, token.client);
      await deps.rateLimits.count(TOKENS_OF_APPLICATION, String(token.clientId));
      return undefined;
    },

    // A grant ends with its session anyway, through its row. So `offline_access` is neither needed nor lasts longer.
    expiresWithSession: () => false,
    issueRefreshToken: () => true,
    rotateRefreshToken: true,
  };
}

/** oidc-provider has no setting for this. The prefix tells the authenticator, and a scanner for secrets, what a token is. */
function prefixIds(model: { prototype: object }): void {
  const prototype = model.prototype as { generateTokenId: (this: object) => string };
  const { generateTokenId } = prototype;
  prototype.generateTokenId = function (): string {
    return ACCESS_TOKEN_PREFIX + generateTokenId.call(this);
  };
}

export function createProvider(deps: ProviderDependencies, issuer: string, keys: SigningKey[]): Provider {
  const provider = new Provider(issuer, configuration(deps, issuer, keys));
  adaptClients(provider);
  prefixIds(provider.AccessToken);
  prefixIds(provider.ClientCredentials);
  return provider;
}
