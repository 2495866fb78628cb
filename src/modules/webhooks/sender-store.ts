import { and, eq, sql } from 'drizzle-orm';
import { brokenConstraint } from '../../platform/database/database-errors.js';
import type { Database } from '../../platform/database/database.js';
import { insertionOf } from '../../platform/database/insert-rows.js';
import type { Prepared } from '../../platform/database/prepared.js';
import type { History } from '../changes/history.js';
import { isStillLogged } from '../changes/log-state.js';
import { KEPT_ATTEMPTS } from './webhook-queries.service.js';
import { webhookAttempts, webhooks, type Webhook, type WebhookAttempt } from './webhooks.table.js';

/** How far a sender has got, in the history from which it read. */
export interface Progress {
  history: History;
  position: number;
  attempts: readonly WebhookAttempt[];
}

const IS_HELD = and(eq(webhooks.id, sql.placeholder('id')), eq(webhooks.leaseHolder, sql.placeholder('leaseHolder')));

/** What a sender reads and writes. Each call returns the webhook as it now is, or undefined if another instance has it. */
export class SenderStore {
  private readonly heldQuery: Prepared<Webhook>;

  constructor(private readonly database: Database) {
    this.heldQuery = database.orm.select().from(webhooks).where(IS_HELD).prepare('held_webhook');
  }

  async reread({ id, leaseHolder }: Webhook): Promise<Webhook | undefined> {
    return (await this.heldQuery.execute({ id, leaseHolder }))[0];
  }

  /** Also changes nothing and returns undefined if the webhook has meanwhile been replayed or given another URL. */
  async save(webhook: Webhook, values: Partial<Webhook>, progress?: Progress): Promise<Webhook | undefined> {
    const { orm } = this.database;
    const { id, leaseHolder, epoch, position, url } = webhook;
    const attempts = progress?.attempts.slice(-KEPT_ATTEMPTS) ?? [];
    const logged = attempts.length > 0 ? [orm.$with('attempts', {}).as(insertionOf(webhookAttempts, attempts))] : [];
    const isAsRead = and(eq(webhooks.epoch, epoch), eq(webhooks.position, position), eq(webhooks.url, url));
    try {
      const [saved] = await orm
        .with(...logged)
        .update(webhooks)
        .set({ ...values, ...(progress && { position: progress.position }) })
        .where(and(IS_HELD, isAsRead, progress && isStillLogged(progress.history.id, progress.position)))
        .returning()
        .execute({ id, leaseHolder });
      return saved;
    } catch (error) {
      // The webhook has been deleted.
      if (brokenConstraint(error)) return undefined;
      throw error;
    }
  }
}
