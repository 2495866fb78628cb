import { SYSTEM } from '../../kernel/actor.js';
import { BackgroundTask } from '../../platform/background-task.js';
import { backoff } from '../../platform/backoff.js';
import { DAY, SECOND } from '../../platform/clock.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { ChangeLog, LogPage } from '../changes/change-log.js';
import { changeMessages } from '../changes/changes.messages.js';
import type { Courier, Outcome } from './courier.js';
import { messageOf } from './message.js';
import type { SenderStore } from './sender-store.js';
import { WebhookDisabledReason, WebhookStatus } from './webhook.js';
import type { WebhookAudit } from './webhooks.declarations.js';
import type { Webhook, WebhookAttempt } from './webhooks.table.js';

const LONGEST_FAILURE = 3 * DAY;
const GONE = 410;

export interface SenderDependencies extends Pick<Platform, 'database' | 'clock' | 'log'> {
  changeLog: ChangeLog;
  store: SenderStore;
  courier: Courier;
  audit: WebhookAudit;
}

const readingOf = ({ epoch, position, kinds }: Webhook): string => JSON.stringify([epoch, position, kinds]);

/** Sends one endpoint its changes, one at a time, for as long as this instance holds the lease. */
export class Sender {
  private readonly task: BackgroundTask;
  private readonly cancel = new AbortController();
  private leaseEndsAt = 0;
  private leaseTimer: NodeJS.Timeout | undefined;
  private retryTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly deps: SenderDependencies,
    private webhook: Webhook,
  ) {
    const work = (): Promise<boolean> => this.sendNext();
    const log = deps.log.child({ webhookId: webhook.id });
    this.task = new BackgroundTask({ name: 'Sending to a webhook', interval: SECOND, work, log });
  }

  get hasLapsed(): boolean {
    return this.cancel.signal.aborted;
  }

  /** `endsAt` is by `performance.now()`. A request still running then is cut off, before another instance takes over. */
  extendLease(endsAt: number): void {
    this.leaseEndsAt = endsAt;
    clearTimeout(this.leaseTimer);
    this.leaseTimer = setTimeout(() => this.cancel.abort(), endsAt - performance.now());
  }

  /** Does nothing while a retry is being waited for. */
  wake(): void {
    if (this.retryTimer === undefined) this.task.wake();
  }

  /** Gives a request under way a moment to finish, so that the next sender need not repeat it. */
  async stop(): Promise<void> {
    this.extendLease(Math.min(this.leaseEndsAt, performance.now() + 2 * SECOND));
    await this.task.stop();
    clearTimeout(this.leaseTimer);
    clearTimeout(this.retryTimer);
  }

  private async sendNext(): Promise<boolean> {
    const { store, courier } = this.deps;
    const reading = readingOf(this.webhook);
    const page = await this.readNext();
    // Reread the webhook after reading the change, so that a pause or an edit from before that change applies to it.
    const webhook = await store.reread(this.webhook);
    if (webhook?.status !== WebhookStatus.ACTIVE || performance.now() >= this.leaseEndsAt) return false;
    this.webhook = webhook;
    if (readingOf(webhook) !== reading) return true;
    if (!page) return this.disable(WebhookDisabledReason.CURSOR_EXPIRED, changeMessages.cursorExpired.en);

    const [change] = page.changes;
    if (!change) {
      if (page.next.position !== webhook.position) await this.save({ position: page.next.position });
      return page.hasMore;
    }
    if (this.waitsForRetry()) return false;

    const outcome = await courier.deliver(webhook, messageOf(webhook.epoch, change), this.cancel.signal);
    const { error } = outcome.attempt;
    if (error !== null) return !this.hasLapsed && this.recordFailure(error, outcome);
    this.webhook = (await store.saveDelivery(webhook, page.next.position, outcome.attempt)) ?? webhook;
    return page.hasMore;
  }

  /** Null if the log no longer reaches the endpoint's place. */
  private readNext(): Promise<LogPage | null> {
    return this.deps.changeLog.readIfKept(this.webhook, { userId: null, kinds: this.webhook.kinds }, 1);
  }

  private waitsForRetry(): boolean {
    const { nextAttemptAt } = this.webhook;
    const remaining = nextAttemptAt === null ? 0 : Date.parse(nextAttemptAt) - this.deps.clock();
    clearTimeout(this.retryTimer);
    this.retryTimer = remaining > 0 ? setTimeout(() => this.task.wake(), Math.min(remaining, DAY)) : undefined;
    return remaining > 0;
  }

  private async recordFailure(lastError: string, { attempt, retryAfter }: Outcome): Promise<boolean> {
    const now = this.deps.clock();
    const failureCount = this.webhook.failureCount + 1;
    const failingSince = this.webhook.failingSince ?? instantAt(now);
    const nextAttemptAt = instantAt(now + Math.max(backoff(failureCount), retryAfter));
    await this.save({ failureCount, failingSince, nextAttemptAt, lastError }, attempt);

    if (attempt.statusCode === GONE) return this.disable(WebhookDisabledReason.GONE, lastError);
    if (now - Date.parse(failingSince) >= LONGEST_FAILURE)
      return this.disable(WebhookDisabledReason.FAILING, lastError);
    return true;
  }

  private async disable(reason: WebhookDisabledReason, lastError: string): Promise<false> {
    const { database, audit, log } = this.deps;
    const { id } = this.webhook;
    if (await this.save({ status: WebhookStatus.DISABLED, disabledReason: reason, nextAttemptAt: null, lastError })) {
      await audit.record(database.orm, SYSTEM, 'WEBHOOK_DISABLED', id, { reason });
      log.warn({ webhookId: id, reason }, 'A webhook was disabled, and keeps its place until it is resumed');
    }
    return false;
  }

  private async save(values: Partial<Webhook>, attempt?: WebhookAttempt): Promise<boolean> {
    const saved = await this.deps.store.save(this.webhook, values, attempt);
    if (saved) this.webhook = saved;
    return saved !== undefined;
  }
}
