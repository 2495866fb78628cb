import type { RateLimit } from '../../platform/rate-limits.js';
import { listOf, onOrOff } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
import { permissionRule } from '../access/access-rules.js';
import type { ApplicationSettings } from '../applications/applications.declarations.js';
import type { AuditService } from '../audit/audit.service.js';
import type { pageSettings } from '../pages/pages.declarations.js';
import type { SessionSettings } from '../sessions/sessions.declarations.js';

export const openIdSettings = {
  OPENID_REGISTRATION: onOrOff.prefault('false'),
  OPENID_REGISTRATION_SCOPES: listOf('scopes', (scope) => (permissionRule(scope) === scope ? scope : undefined)),
  OPENID_RESOURCES: listOf('URLs', (resource) => URL.parse(resource)?.href),
};

export type OpenIdSettings = SettingsOf<typeof openIdSettings & typeof pageSettings> &
  ApplicationSettings &
  SessionSettings;

export const REGISTRATIONS_FROM_ADDRESS: RateLimit = { name: 'registrationsFromAddress', tries: 60, minutes: 60 };
export const WRONG_DEVICE_CODES: RateLimit = { name: 'wrongDeviceCodes', tries: 10, minutes: 15 };
export const GRANTS_OF_SESSION: RateLimit = { name: 'grantsOfSession', tries: 300, minutes: 15 };
export const REFRESHES_OF_GRANT: RateLimit = { name: 'refreshesOfGrant', tries: 300, minutes: 15 };
export const TOKENS_OF_APPLICATION: RateLimit = { name: 'tokensOfApplication', tries: 10_000, minutes: 15 };

export const openIdAuditActions = {
  APPLICATION_LOGIN: 'A user logged in to an application.',
  CONSENT_GIVEN: 'A user let an application in, or allowed it more.',
  CONSENT_REVOKED: "An application's access to a user was revoked.",
  APPLICATION_TOKEN_REUSED: "An application's used code or refresh token came back, and its grant was ended.",
};

export type OpenIdAudit = AuditService<keyof typeof openIdAuditActions>;
