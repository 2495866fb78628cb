import { bigint, boolean, index, integer, pgEnum, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import { userChangeKind } from '../changes/changes.table.js';
import { WebhookDisabledReason, WebhookStatus } from './webhook.js';

export const webhookStatus = pgEnum('webhook_status', WebhookStatus);
export const webhookDisabledReason = pgEnum('webhook_disabled_reason', WebhookDisabledReason);

export const webhooks = pgTable('webhooks', {
  id: uuid().primaryKey(),
  url: text().notNull(),
  /** Null means every kind. */
  kinds: userChangeKind().array(),
  isDeclared: boolean().notNull().default(false),
  status: webhookStatus().notNull().default(WebhookStatus.ACTIVE),
  disabledReason: webhookDisabledReason(),
  /** Both secrets are encrypted under SECRET_KEY. */
  secret: text().notNull(),
  previousSecret: text(),
  previousSecretExpiresAt: instantColumn(),
  /** The endpoint has received everything up to this place in the log. */
  epoch: text().notNull(),
  position: bigint({ mode: 'number' }).notNull(),
  failureCount: integer().notNull().default(0),
  failingSince: instantColumn(),
  nextAttemptAt: instantColumn(),
  lastError: text(),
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
