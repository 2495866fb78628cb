import { permission } from '../../kernel/permissions.js';
import { onOrOff } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
import type { AuditService } from '../audit/audit.service.js';

export const MANAGE_APPLICATIONS = permission('applications:manage', 'Managing the applications that log users in');

export const applicationSettings = {
  OPENID_ALLOW_PRIVATE: onOrOff.prefault('false'),
};

export type ApplicationSettings = SettingsOf<typeof applicationSettings>;

export const applicationAuditActions = {
  APPLICATION_CREATED: 'An application was made, or registered itself.',
  APPLICATION_UPDATED: 'An application was changed.',
  APPLICATION_SECRET_RENEWED: 'An application got a new secret.',
  APPLICATION_DELETED: 'An application was deleted.',
};

export type ApplicationAudit = AuditService<keyof typeof applicationAuditActions>;
