import { MINUTE } from '../../platform/clock.js';
import { parsed } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
import type { AuditService } from '../audit/audit.service.js';

export const MOST_PASSKEYS = 20;
export const MAX_PASSKEY_NAME = 100;
export const CHALLENGE_LIFETIME = 10 * MINUTE;

const DOMAIN = /^(?=.{1,253}$)(?:[a-z\d-]+\.)*[a-z][a-z\d-]*$/;

/** An IP address is none, and browsers make no passkey for one. */
export function domainName(text: string): string | undefined {
  const name = text.toLowerCase();
  return DOMAIN.test(name) ? name : undefined;
}

export const passkeySettings = {
  PASSKEY_RP_ID: parsed('a domain such as example.com, without a scheme or a port', domainName).optional(),
};

export type PasskeySettings = SettingsOf<typeof passkeySettings>;

export const passkeyAuditActions = {
  PASSKEY_ADDED: 'A user added a passkey.',
  PASSKEY_RENAMED: 'A passkey got a new name.',
  PASSKEY_REMOVED: 'A passkey was removed.',
};

export type PasskeyAudit = AuditService<keyof typeof passkeyAuditActions>;
