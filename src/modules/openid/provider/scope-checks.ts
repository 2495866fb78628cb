import { errors, type Client, type KoaContextWithOIDC, type ResourceServer } from 'oidc-provider';
import { EVERYTHING } from '../../../kernel/rights.js';
import { isOnLoopback } from '../../applications/redirect-uris.js';
import { accessIn, COMMON_SCOPES, isWithin, limitOf, scopesIn } from '../scopes.js';
import { applicationOf } from './clients.js';
import type { ProviderDependencies } from './dependencies.js';

export const MAX_SCOPES = 50;
export const MAX_RESOURCES = 10;
export const MAX_RESOURCE_LENGTH = 300;

/** The scopes that mean something to Rollcall itself. */
export function ownScopes({ declared }: ProviderDependencies): string[] {
  return [...COMMON_SCOPES, EVERYTHING, ...declared.permissions.map(({ name }) => name)];
}

const actsForUser = ({ oidc }: KoaContextWithOIDC): boolean => oidc.params?.grant_type !== 'client_credentials';

/**
 * The scopes of a request that the application may have. One of Rollcall's own that it may not have is refused. Any
 * other is ignored, as OpenID Connect asks.
 */
export function allowedScopes(deps: ProviderDependencies, context: KoaContextWithOIDC, client: Client): string[] {
  const { scopes, resources } = accessIn(context.oidc.params);
  if (scopes.length > MAX_SCOPES) throw new errors.InvalidScope(`Ask for at most ${MAX_SCOPES} scopes.`, '');
  if (resources.length > MAX_RESOURCES) throw new errors.InvalidTarget(`Name at most ${MAX_RESOURCES} resources.`);
  const limit = limitOf(deps.settings, applicationOf(client), actsForUser(context));
  const refused = scopes.find((scope) => ownScopes(deps).includes(scope) && !isWithin(limit, scope));
  if (refused) throw new errors.InvalidScope(`The application may not ask for ${refused}.`, refused);
  return scopes.filter((scope) => isWithin(limit, scope));
}

/** A request of a user's that is left with no scope still says who the user is. */
export function settleScopes(deps: ProviderDependencies, context: KoaContextWithOIDC, client: Client): void {
  const scopes = allowedScopes(deps, context, client);
  if (!scopes.some((scope) => scope !== 'offline_access')) scopes.push('openid');
  Object.assign(context.oidc.params ?? {}, { scope: scopes.join(' ') });
}

/** What a token for this resource looks like: opaque for Rollcall's own API, and a JWT for any other service. */
export function describeResource(
  deps: ProviderDependencies,
  context: KoaContextWithOIDC,
  resource: string,
  client: Client,
): ResourceServer {
  const { OPENID_RESOURCES: listed, isProduction } = deps.settings;
  const { issuer, params, entities } = context.oidc;
  const url = new URL(resource);
  const isOwn = [`${issuer}/`, `${issuer}/graphql`].includes(url.href) || resource === issuer;
  const isFit = url.protocol === 'https:' || (url.protocol === 'http:' && (!isProduction || isOnLoopback(url)));
  if (!isOwn && listed.length > 0 && !listed.includes(url.href))
    throw new errors.InvalidTarget('The resource is not in OPENID_RESOURCES.');
  if (!isOwn && listed.length === 0 && (!isFit || resource.length > MAX_RESOURCE_LENGTH))
    throw new errors.InvalidTarget(`A resource is an https URL of at most ${MAX_RESOURCE_LENGTH} characters.`);

  const limit = limitOf(deps.settings, applicationOf(client), actsForUser(context));
  const wanted = [...scopesIn(params?.scope), ...scopesIn(entities.Grant?.getResourceScope(resource))];
  const scope = [...new Set([...COMMON_SCOPES, ...wanted.filter((each) => isWithin(limit, each))])].join(' ');
  return { scope, audience: resource, accessTokenFormat: isOwn ? 'opaque' : 'jwt' };
}
