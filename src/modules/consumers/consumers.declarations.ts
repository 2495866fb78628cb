import { permission } from '../../kernel/permissions.js';
import { duration, wholeNumber } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
import type { AuditService } from '../audit/audit.service.js';

export const MANAGE_CONSUMERS = permission('consumers:manage', 'Listing, creating, rewinding and deleting consumers');
export const CONSUME = permission(
  'consumers:consume',
  'Reading and acknowledging as a consumer, together with the permissions for its types',
);

export const consumerSettings = {
  CONSUMER_RETENTION: duration.prefault('90d'),
  CONSUMER_WINDOW: wholeNumber(1, 100_000).prefault('1000'),
};

export type ConsumerSettings = SettingsOf<typeof consumerSettings>;

export const consumerAuditActions = {
  CONSUMER_CREATED: 'A consumer was created.',
  CONSUMER_REWOUND: 'A consumer was moved to another cursor.',
  CONSUMER_DELETED: 'A consumer was deleted.',
};

export type ConsumerAudit = AuditService<keyof typeof consumerAuditActions>;
