import { eq } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import { SYSTEM } from '../../kernel/actor.js';
import type { Worker } from '../../platform/background-task.js';
import type { Transaction } from '../../platform/database/database.js';
import { SetupError } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { Refusal } from '../../platform/validation.js';
import type { ChangeLog } from '../changes/change-log.js';
import { EVERY_CHANGE } from '../changes/change.js';
import { rotatedTo } from './secret-rotation.js';
import { targetRule } from './target.js';
import { RUNNING, WebhookDisabledReason, WebhookStatus } from './webhook.js';
import type { WebhookAudit, WebhookAuditAction, WebhookSettings } from './webhooks.declarations.js';
import { webhooks, type Webhook } from './webhooks.table.js';

export function declaredUrls({ WEBHOOK_URLS, WEBHOOK_ALLOW_PRIVATE }: WebhookSettings): Set<string> {
  return new Set(
    WEBHOOK_URLS.map(targetRule(WEBHOOK_ALLOW_PRIVATE)).map((url, index) => {
      if (url instanceof Refusal) throw new SetupError(`Entry ${index + 1} of WEBHOOK_URLS: ${url.text.en}`);
      return url;
    }),
  );
}

/**
 * Stores the webhooks of WEBHOOK_URLS at start. One that has left the list is disabled, and keeps its place in the log.
 */
export class DeclaredWebhooks implements Worker {
  constructor(private readonly deps: Platform<WebhookSettings> & { changeLog: ChangeLog; audit: WebhookAudit }) {}

  async start(): Promise<void> {
    const { database, changeLog, settings, secrets, clock, audit } = this.deps;
    const urls = declaredUrls(settings);
    const secret = settings.WEBHOOK_SECRET ?? '';
    await database.transaction(async (tx) => {
      const end = await changeLog.pin(tx, null, EVERY_CHANGE);
      for (const webhook of await tx.select().from(webhooks).where(eq(webhooks.isDeclared, true))) {
        if (urls.delete(webhook.url)) await this.keep(tx, webhook, secret);
        else if (webhook.disabledReason !== WebhookDisabledReason.UNDECLARED) await this.retire(tx, webhook);
      }
      for (const url of urls) {
        const row = {
          id: uuidv7(),
          url,
          isDeclared: true,
          secret: secrets.seal(secret),
          createdAt: instantAt(clock()),
        };
        await tx.insert(webhooks).values({ ...row, ...end });
        await audit.record(tx, SYSTEM, 'WEBHOOK_CREATED', row.id);
      }
    });
  }

  stop(): Promise<void> {
    return Promise.resolve();
  }

  private async keep(tx: Transaction, webhook: Webhook, secret: string): Promise<void> {
    if (this.deps.secrets.open(webhook.secret) !== secret) {
      await this.change(tx, webhook, 'WEBHOOK_SECRET_ROTATED', rotatedTo(this.deps, webhook, secret));
    }
    if (webhook.disabledReason === WebhookDisabledReason.UNDECLARED)
      await this.change(tx, webhook, 'WEBHOOK_RESUMED', RUNNING);
  }

  private retire(tx: Transaction, webhook: Webhook): Promise<void> {
    this.deps.log.warn({ webhookId: webhook.id }, 'A webhook is no longer in WEBHOOK_URLS, and was disabled');
    const disabled = { status: WebhookStatus.DISABLED, disabledReason: WebhookDisabledReason.UNDECLARED };
    return this.change(tx, webhook, 'WEBHOOK_DISABLED', disabled);
  }

  private async change(
    tx: Transaction,
    { id }: Webhook,
    action: WebhookAuditAction,
    values: Partial<Webhook>,
  ): Promise<void> {
    await tx.update(webhooks).set(values).where(eq(webhooks.id, id));
    await this.deps.audit.record(tx, SYSTEM, action, id);
  }
}
