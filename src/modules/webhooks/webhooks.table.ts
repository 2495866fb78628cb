import { boolean, index, integer, pgEnum, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import { keptPlaceColumns } from '../changes/changes.table.js';
import { UserChangeKind } from '../users/changes/user-change.js';
import { WebhookDisabledReason, WebhookStatus } from './webhook.js';

export const userChangeKind = pgEnum('user_change_kind', UserChangeKind);
export const webhookStatus = pgEnum('webhook_status', WebhookStatus);
export const webhookDisabledReason = pgEnum('webhook_disabled_reason', WebhookDisabledReason);

export const webhooks = pgTable('webhooks', {
  id: uuid().primaryKey(),
  url: text().notNull(),
  /** One of these two at most. With neither, it gets every change of a user. */
  kinds: userChangeKind().array(),
  types: text().array(),
  batchSize: integer().notNull().default(1),
  isDeclared: boolean().notNull().default(false),
  status: webhookStatus().notNull().default(WebhookStatus.ACTIVE),
  disabledReason: webhookDisabledReason(),
  /** No foreign key, since an erasure must neither untie the webhook nor delete it. */
  tiedToUserId: uuid(),
  /** Both secrets are encrypted under SECRET_KEY. */
  secret: text().notNull(),
  previousSecret: text(),
  previousSecretExpiresAt: instantColumn(),
  ...keptPlaceColumns,
  failureCount: integer().notNull().default(0),
  failingSince: instantColumn(),
  nextAttemptAt: instantColumn(),
  lastError: text(),
  /** How many messages the failed request held. Its retry holds the same ones. */
  failedBatchSize: integer(),
  /** The instance that sends, until the lease expires by the database's clock. */
  leaseHolder: uuid(),
  leaseExpiresAt: instantColumn(),
  createdAt: instantColumn().notNull(),
});

/** Neither body is kept, since either may hold personal data. */
export const webhookAttempts = pgTable(
  'webhook_attempts',
  {
    id: uuid().primaryKey(),
    webhookId: uuid()
      .notNull()
      .references(() => webhooks.id, { onDelete: 'cascade' }),
    messageId: text().notNull(),
    statusCode: integer(),
    error: text(),
    durationMs: integer().notNull(),
    createdAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.webhookId, table.id)],
);

export type Webhook = typeof webhooks.$inferSelect;
export type WebhookAttempt = typeof webhookAttempts.$inferSelect;
