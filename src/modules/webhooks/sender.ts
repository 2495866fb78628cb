import { SYSTEM } from '../../kernel/actor.js';
import { BackgroundTask } from '../../platform/background-task.js';
import { backoff } from '../../platform/backoff.js';
import { DAY, SECOND } from '../../platform/clock.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { ChangeLog, LogPage } from '../changes/change-log.js';
import type { Change } from '../changes/change.js';
import { changeMessages } from '../changes/changes.messages.js';
import type { History } from '../changes/history.js';
import type { KeptPlaces } from '../changes/kept-places.js';
import type { Tail } from '../changes/tail.js';
import type { Courier } from './courier.js';
import { deliveriesOf } from './deliveries.js';
import type { Progress, SenderStore } from './sender-store.js';
import { hasLostAccess, type TieDependencies } from './tied-webhooks.js';
import { MAX_BATCH_SIZE, NO_FAILURES, typesOf, WebhookDisabledReason, WebhookStatus } from './webhook.js';
import type { WebhookAudit } from './webhooks.declarations.js';
import type { Webhook, WebhookAttempt } from './webhooks.table.js';

const LONGEST_FAILURE = 3 * DAY;
const GONE = 410;
/** A sender goes on for this many milliseconds before it stores its place, and sees whether it has been changed. */
const LONGEST_RUN = 100;
const FEWEST_READ_AHEAD = 8;

export interface SenderDependencies extends Pick<Platform, 'clock' | 'log'>, TieDependencies {
  changeLog: ChangeLog;
  tail: Tail;
  keptPlaces: KeptPlaces;
  store: SenderStore;
  courier: Courier;
  audit: WebhookAudit;
}

interface Failure {
  error: string;
  statusCode: number | null;
  retryAfter: number;
  /** How many messages the request held. */
  size: number;
}

const readingOf = ({ epoch, position, kinds, types, batchSize }: Webhook): string =>
  JSON.stringify([epoch, position, kinds, types, batchSize]);

/** Sends one endpoint its changes, one request at a time, for as long as this instance holds the lease. */
export class Sender {
  private readonly task: BackgroundTask;
  private readonly cancel = new AbortController();
  private leaseEndsAt = 0;
  /** Set to end the present run after its request. */
  private isInterrupted = false;
  private requestsInLastRun = 0;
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

  /** For when the log has grown past this position. Changes that are not its own can wait for the timer. */
  noticeChangesAfter(position: number): void {
    if (this.deps.tail.mayHave({ types: typesOf(this.webhook) }, position)) this.wake();
  }

  /** For when a webhook has been changed on this instance. */
  interrupt(): void {
    this.isInterrupted = true;
    this.wake();
  }

  /** Gives a request under way a moment to finish, so that the next sender need not repeat it. */
  async stop(): Promise<void> {
    this.isInterrupted = true;
    this.extendLease(Math.min(this.leaseEndsAt, performance.now() + 2 * SECOND));
    await this.task.stop();
    clearTimeout(this.leaseTimer);
    clearTimeout(this.retryTimer);
  }

  private async sendNext(): Promise<boolean> {
    const { store, tail, keptPlaces } = this.deps;
    const [reading, erasures] = [readingOf(this.webhook), tail.erasures];
    this.isInterrupted = false;
    const page = await this.readNext();
    // Reread the webhook after reading the changes, so that a pause or an edit from before them applies to them.
    const webhook = await store.reread(this.webhook);
    if (webhook?.status !== WebhookStatus.ACTIVE || performance.now() >= this.leaseEndsAt) return false;
    this.webhook = webhook;
    if (readingOf(webhook) !== reading) return true;
    if (await hasLostAccess(this.deps, webhook))
      return this.disable(WebhookDisabledReason.ACCESS_LOST, 'The user whom it is tied to may no longer manage it.');
    if (!page) return this.disable(WebhookDisabledReason.CURSOR_EXPIRED, changeMessages.cursorExpired.en);

    const { history } = page.state;
    const end = Math.min(page.next.position, keptPlaces.stopOf(history, webhook));
    const changes = page.changes.filter(({ position }) => position <= end);
    if (changes.length === 0) {
      if (end > webhook.position) await this.save({}, { history, position: end, attempts: [] });
      return false;
    }
    if (this.waitsForRetry()) return false;

    const { failure, ...progress } = await this.run(history, changes, () => tail.erasures === erasures);
    this.requestsInLastRun = progress.attempts.length;
    if (failure) return !this.hasLapsed && this.recordFailure(failure, progress);
    const isWhole = progress.position === changes.at(-1)?.position;
    await this.save(NO_FAILURES, isWhole ? { ...progress, position: end } : progress);
    return page.hasMore || !isWhole;
  }

  /** About what it can send in two runs. Null if the log no longer reaches the endpoint's place. */
  private readNext(): Promise<LogPage | null> {
    const { webhook } = this;
    const { batchSize } = webhook;
    const requests = Math.min(FEWEST_READ_AHEAD + 2 * this.requestsInLastRun, Math.floor(MAX_BATCH_SIZE / batchSize));
    return this.deps.changeLog.readIfKept(webhook, { types: typesOf(webhook) }, requests * batchSize);
  }

  /** Sends without a word to the database, until a request fails or it is time to store the place. */
  private async run(
    history: History,
    changes: Change[],
    areCurrent: () => boolean,
  ): Promise<Progress & { failure?: Failure }> {
    const { webhook } = this;
    const endsAt = Math.min(performance.now() + LONGEST_RUN, this.leaseEndsAt);
    const attempts: WebhookAttempt[] = [];
    let { position } = webhook;

    for (const delivery of deliveriesOf(webhook, history, changes)) {
      const { attempt, retryAfter } = await this.deps.courier.deliver(webhook, delivery, this.cancel.signal);
      attempts.push(attempt);
      const { error, statusCode } = attempt;
      if (error !== null)
        return { history, position, attempts, failure: { error, statusCode, retryAfter, size: delivery.size } };
      position = delivery.through;
      if (this.isInterrupted || !areCurrent() || performance.now() >= endsAt) break;
    }
    return { history, position, attempts };
  }

  private waitsForRetry(): boolean {
    const { nextAttemptAt } = this.webhook;
    const remaining = nextAttemptAt === null ? 0 : Date.parse(nextAttemptAt) - this.deps.clock();
    clearTimeout(this.retryTimer);
    this.retryTimer = remaining > 0 ? setTimeout(() => this.task.wake(), Math.min(remaining, DAY)) : undefined;
    return remaining > 0;
  }

  private async recordFailure(failure: Failure, progress: Progress): Promise<boolean> {
    const { error: lastError, statusCode, retryAfter, size: failedBatchSize } = failure;
    const now = this.deps.clock();
    const before = progress.position > this.webhook.position ? NO_FAILURES : this.webhook;
    const failureCount = before.failureCount + 1;
    const failingSince = before.failingSince ?? instantAt(now);
    const nextAttemptAt = instantAt(now + Math.max(backoff(failureCount), retryAfter));
    await this.save({ failureCount, failingSince, nextAttemptAt, lastError, failedBatchSize }, progress);

    if (statusCode === GONE) return this.disable(WebhookDisabledReason.GONE, lastError);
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

  private async save(values: Partial<Webhook>, progress?: Progress): Promise<boolean> {
    const saved = await this.deps.store.save(this.webhook, values, progress);
    if (saved) this.webhook = saved;
    return saved !== undefined;
  }
}
