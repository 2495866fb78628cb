import { Rights, rightsOn } from '../../kernel/rights.js';
import { permissionRule } from '../access/access-rules.js';
import { ApplicationOrigin, type Application } from '../applications/applications.table.js';
import type { OpenIdSettings } from './openid.declarations.js';

/** It opens `me`, and whatever else a user may read about themselves. */
export const READ_ME = 'me:read';

/** Every application may ask for these. Any other scope is the name of a permission. */
export const COMMON_SCOPES = [
  'openid',
  'offline_access',
  'profile',
  'email',
  'phone',
  'address',
  'groups',
  'roles',
  READ_ME,
];

/** What an application asks of a user, or has been allowed by them. */
export interface Access {
  scopes: string[];
  /** The URLs of the services that its tokens are for. */
  resources: string[];
}

export function scopesIn(scope: unknown): string[] {
  return typeof scope === 'string' ? scope.split(' ').filter(Boolean) : [];
}

/** From the parameters of a request that oidc-provider has checked. */
export function accessIn(params: Record<string, unknown> = {}): Access {
  return { scopes: scopesIn(params.scope), resources: [params.resource ?? []].flat().map(String) };
}

export function covers(allowed: Access, asked: Access): boolean {
  return (
    asked.scopes.every((scope) => allowed.scopes.includes(scope)) &&
    asked.resources.every((resource) => allowed.resources.includes(resource))
  );
}

export function rightsIn(scopes: readonly string[]): Rights {
  return new Rights(
    rightsOn(
      null,
      scopes.filter((scope) => !COMMON_SCOPES.includes(scope)),
    ),
  );
}

/** The most that an application's token can hold: for a user, or for the application itself. */
export function limitOf(settings: OpenIdSettings, application: Application, isForUser: boolean): Rights {
  if (!isForUser) return rightsIn(application.permissions);
  const isSelfRegistered = application.origin === ApplicationOrigin.SELF_REGISTERED;
  return rightsIn(isSelfRegistered ? settings.OPENID_REGISTRATION_SCOPES : application.scopes);
}

export function isWithin(limit: Rights, scope: string): boolean {
  return COMMON_SCOPES.includes(scope) || (permissionRule(scope) === scope && limit.has(scope));
}
