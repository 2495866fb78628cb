import { and, eq, sql, type Placeholder } from 'drizzle-orm';
import type { PgInsertValue, PgUpdateSetSource } from 'drizzle-orm/pg-core';
import { brokenConstraint } from '../../platform/database/database-errors.js';
import type { Database } from '../../platform/database/database.js';
import type { Prepared } from '../../platform/database/prepared.js';
import { NO_FAILURES } from './webhook.js';
import { webhookAttempts, webhooks, type Webhook, type WebhookAttempt } from './webhooks.table.js';

const { placeholder } = sql;

const IS_HELD = and(eq(webhooks.id, placeholder('webhookId')), eq(webhooks.leaseHolder, placeholder('leaseHolder')));
const IS_AS_READ = and(
  IS_HELD,
  eq(webhooks.epoch, placeholder('epoch')),
  eq(webhooks.position, placeholder('position')),
  eq(webhooks.url, placeholder('url')),
);
const ANY_ATTEMPT: Record<keyof WebhookAttempt, Placeholder> = {
  id: placeholder('id'),
  webhookId: placeholder('webhookId'),
  messageId: placeholder('messageId'),
  statusCode: placeholder('statusCode'),
  error: placeholder('error'),
  durationMs: placeholder('durationMs'),
  createdAt: placeholder('createdAt'),
};

/**
 * What a sender reads and writes. Each call returns the webhook as it now is, or undefined if another instance has
 * taken it over. A write also does nothing and returns undefined if the webhook has meanwhile been replayed or given
 * another URL.
 */
export class SenderStore {
  private readonly heldQuery: Prepared<Webhook>;
  private readonly deliveryQuery: Prepared<Webhook>;

  constructor(private readonly database: Database) {
    this.heldQuery = database.orm.select().from(webhooks).where(IS_HELD).prepare('held_webhook');
    this.deliveryQuery = this.updateOf({ position: sql`${placeholder('reached')}`, ...NO_FAILURES }, ANY_ATTEMPT);
  }

  reread(webhook: Webhook): Promise<Webhook | undefined> {
    return this.run(this.heldQuery, webhook);
  }

  saveDelivery(webhook: Webhook, reached: number, attempt: WebhookAttempt): Promise<Webhook | undefined> {
    return this.run(this.deliveryQuery, webhook, { reached, ...attempt });
  }

  save(webhook: Webhook, values: Partial<Webhook>, attempt?: WebhookAttempt): Promise<Webhook | undefined> {
    return this.run(this.updateOf(values, attempt), webhook);
  }

  private updateOf(
    values: PgUpdateSetSource<typeof webhooks>,
    attempt?: PgInsertValue<typeof webhookAttempts>,
  ): Prepared<Webhook> {
    const { orm } = this.database;
    const logged = attempt ? [orm.$with('attempt').as(orm.insert(webhookAttempts).values(attempt))] : [];
    return orm
      .with(...logged)
      .update(webhooks)
      .set(values)
      .where(IS_AS_READ)
      .returning()
      .prepare('save_webhook');
  }

  private async run(query: Prepared<Webhook>, webhook: Webhook, values = {}): Promise<Webhook | undefined> {
    const { id: webhookId, leaseHolder, epoch, position, url } = webhook;
    try {
      return (await query.execute({ webhookId, leaseHolder, epoch, position, url, ...values }))[0];
    } catch (error) {
      // The webhook has been deleted.
      if (brokenConstraint(error)) return undefined;
      throw error;
    }
  }
}
