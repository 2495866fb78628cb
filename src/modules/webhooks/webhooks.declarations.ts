import { permission } from '../../kernel/permissions.js';
import { duration, listOf, onOrOff, parsed } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
import type { AuditService } from '../audit/audit.service.js';

const webhookSecret = parsed(
  'whsec_ and 24 or more bytes in base64; `echo whsec_$(openssl rand -base64 32)` makes one',
  (text) => (/^whsec_([a-z\d+/]{4}){8,}([a-z\d+/]{2}==|[a-z\d+/]{3}=)?$/i.test(text) ? text : undefined),
);

export const MANAGE_WEBHOOKS = permission('webhooks:manage', 'Managing webhooks, together with users:read');

export const webhookSettings = {
  WEBHOOK_URLS: listOf('http or https URLs', (item) => (/^https?:\/\/./i.test(item) ? item : undefined)),
  WEBHOOK_SECRET: webhookSecret.optional(),
  WEBHOOK_ALLOW_PRIVATE: onOrOff.prefault('false'),
  WEBHOOK_TIMEOUT: duration.prefault('10s'),
};

export type WebhookSettings = SettingsOf<typeof webhookSettings>;

export const webhookAuditActions = {
  WEBHOOK_CREATED: 'A webhook was created.',
  WEBHOOK_UPDATED: 'The URL of a webhook was changed, or what it is sent.',
  WEBHOOK_PAUSED: 'A webhook was paused.',
  WEBHOOK_RESUMED: 'A webhook was resumed.',
  WEBHOOK_DISABLED: 'Rollcall disabled a webhook.',
  WEBHOOK_REPLAYED: 'A webhook was moved to another cursor.',
  WEBHOOK_SECRET_ROTATED: 'A webhook got a new secret.',
  WEBHOOK_DELETED: 'A webhook was deleted.',
};

export type WebhookAuditAction = keyof typeof webhookAuditActions;

export type WebhookAudit = AuditService<WebhookAuditAction>;
