import { permission } from '../../kernel/permissions.js';
import { duration } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';

export const READ_AUDIT = permission('audit:read', 'Reading the audit log');

export const auditSettings = {
  AUDIT_RETENTION: duration.prefault('90d'),
};

export type AuditSettings = SettingsOf<typeof auditSettings>;

export const userAuditActions = {
  PASSWORD_CHANGED: 'A password was changed, set or reset.',
  EMAIL_CHANGED: "A user's email was changed.",
  EMAIL_VERIFIED: 'A user showed that the email is theirs.',
  USER_DEACTIVATED: 'A user was made inactive or deleted.',
  USER_REACTIVATED: 'A user can log in again.',
  USER_ERASED: 'A user was erased.',
  SECRETS_REENCRYPTED: 'The stored secrets were moved to a new SECRET_KEY.',
  CHANGE_LOG_FORKED: 'The database was restored, or a replica was promoted. Changes may have been lost.',
};
