import type DataLoader from 'dataloader';
import { and, desc, eq, min, ne, sql } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import { batchLoader } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Database, Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { pageOfTable, type PageRequest } from '../../platform/paging/paginate.js';
import { acceptId } from '../../platform/validation.js';
import type { ChangeLog } from '../changes/change-log.js';
import type { LogHolder } from '../changes/retention.js';
import { USER_CHANGE_TYPES } from '../users/changes/user-change.js';
import { READ_USERS } from '../users/users.declarations.js';
import { WebhookStatus } from './webhook.js';
import { MANAGE_WEBHOOKS } from './webhooks.declarations.js';
import { webhookAttempts, webhooks, type Webhook, type WebhookAttempt } from './webhooks.table.js';

export const KEPT_ATTEMPTS = 50;

/** A webhook sends every user's data to its URL, so managing one takes the right to read them. */
export function authorizeWebhooks(actor: Actor): void {
  authorize(actor, MANAGE_WEBHOOKS);
  authorize(actor, READ_USERS);
}

/** The id of the oldest attempt that is kept, for the webhook of the row at hand. */
const oldestKept = sql`(select id from ${webhookAttempts} newer where newer.webhook_id = ${webhooks}.id
  order by id desc offset ${KEPT_ATTEMPTS - 1} limit 1)`;

export class WebhookQueries implements LogHolder {
  private readonly attempts: DataLoader<string, WebhookAttempt[]>;

  constructor(private readonly deps: { database: Database; changeLog: ChangeLog }) {
    this.attempts = batchLoader(
      (ids) => this.readAttempts(ids),
      ({ webhookId }) => webhookId,
      (rows) => rows,
    );
  }

  async byId(actor: Actor, id: string): Promise<Webhook | null> {
    authorizeWebhooks(actor);
    const [webhook] = await this.deps.database.orm
      .select()
      .from(webhooks)
      .where(eq(webhooks.id, acceptId(id)));
    return webhook ?? null;
  }

  list(actor: Actor, request: PageRequest): Promise<Page<Webhook>> {
    authorizeWebhooks(actor);
    return pageOfTable(this.deps.database.orm, webhooks, request, { ordering: byAge('webhooks', webhooks) });
  }

  recentAttempts({ id }: Webhook): Promise<WebhookAttempt[]> {
    return this.attempts.load(id);
  }

  lag(webhook: Webhook): Promise<number | null> {
    return this.deps.changeLog.countAfter(webhook, webhook.types ?? USER_CHANGE_TYPES);
  }

  async longestBacklog(): Promise<number> {
    const { database, changeLog } = this.deps;
    const rows = await database.orm
      .select({ position: min(webhooks.position) })
      .from(webhooks)
      .where(eq(webhooks.status, WebhookStatus.ACTIVE));
    const { head } = await changeLog.state();
    return head - (onlyRow(rows).position ?? head);
  }

  async countDisabled(): Promise<number> {
    return this.deps.database.orm.$count(webhooks, eq(webhooks.status, WebhookStatus.DISABLED));
  }

  async heldFrom(tx: Transaction, epoch: string): Promise<number | null> {
    const rows = await tx
      .select({ position: min(webhooks.position) })
      .from(webhooks)
      .where(and(eq(webhooks.epoch, epoch), ne(webhooks.status, WebhookStatus.DISABLED)));
    return onlyRow(rows).position;
  }

  async removeExpired(): Promise<void> {
    const { database } = this.deps;
    for (const { id, oldest } of await database.orm.select({ id: webhooks.id, oldest: oldestKept }).from(webhooks)) {
      if (oldest) await deleteInBatches(database, webhookAttempts, sql`webhook_id = ${id} and id < ${oldest}`);
    }
  }

  private async readAttempts(ids: readonly string[]): Promise<WebhookAttempt[]> {
    const { orm } = this.deps.database;
    const recent = orm
      .select()
      .from(webhookAttempts)
      .where(eq(webhookAttempts.webhookId, webhooks.id))
      .orderBy(desc(webhookAttempts.id))
      .limit(KEPT_ATTEMPTS)
      .as('recent');
    return orm
      .select(recent._.selectedFields)
      .from(webhooks)
      .crossJoinLateral(recent)
      .where(isAnyOf(webhooks.id, ids))
      .orderBy(desc(recent.id));
  }
}
