import { randomUUID } from 'node:crypto';
import { and, eq, inArray, isNull, lt, or, sql } from 'drizzle-orm';
import { BackgroundTask, type Worker } from '../../platform/background-task.js';
import { SECOND } from '../../platform/clock.js';
import { Sender, type SenderDependencies } from './sender.js';
import { WebhookStatus } from './webhook.js';
import { webhooks } from './webhooks.table.js';

/** An instance's lease on a webhook runs out this long after its last renewal. Another takes over at its next check. */
const LEASE_SECONDS = 10;
/** An instance stops sending this long before its lease runs out, so that two never send at once. */
const LEASE_MARGIN = 2 * SECOND;

/** Leases endpoints for this instance, and runs a sender for each, so that a slow one holds up no other. */
export class Dispatcher implements Worker {
  private readonly instanceId = randomUUID();
  private readonly senders = new Map<string, Sender>();
  private readonly task: BackgroundTask;
  private stopFollowing: (() => void) | undefined;

  constructor(private readonly deps: SenderDependencies) {
    const work = (): Promise<void> => this.renewLeases();
    this.task = new BackgroundTask({ name: 'Leasing webhooks', interval: SECOND, work, log: deps.log });
  }

  /** For when a webhook has been changed on this instance. */
  wake(): void {
    this.task.wake();
    for (const sender of this.senders.values()) sender.interrupt();
  }

  start(): void {
    this.task.start();
  }

  /** Hands the endpoints over at once, rather than letting the leases run out. */
  async stop(): Promise<void> {
    await this.task.stop();
    const hadLeases = this.senders.size > 0;
    await this.stopSenders(() => true);
    this.deps.courier.close();
    if (!hadLeases) return;
    await this.deps.database.orm
      .update(webhooks)
      .set({ leaseHolder: null, leaseExpiresAt: null })
      .where(eq(webhooks.leaseHolder, this.instanceId))
      .catch((error: unknown) => this.deps.log.warn({ err: error }, 'Could not hand the webhooks over'));
  }

  private async renewLeases(): Promise<void> {
    const { orm } = this.deps.database;
    const endsAt = performance.now() + LEASE_SECONDS * SECOND - LEASE_MARGIN;
    const isFree = or(isNull(webhooks.leaseHolder), lt(webhooks.leaseExpiresAt, sql`now()`));
    const leasable = orm
      .select({ id: webhooks.id })
      .from(webhooks)
      .where(and(eq(webhooks.status, WebhookStatus.ACTIVE), or(isFree, eq(webhooks.leaseHolder, this.instanceId))))
      .orderBy(webhooks.id)
      .for('no key update');
    const held = await orm
      .update(webhooks)
      .set({ leaseHolder: this.instanceId, leaseExpiresAt: sql`now() + ${LEASE_SECONDS} * interval '1 second'` })
      .where(inArray(webhooks.id, leasable))
      .returning();

    await this.stopSenders((id, sender) => sender.hasLapsed || !held.some((webhook) => webhook.id === id));
    for (const webhook of held) {
      const running = this.senders.get(webhook.id);
      const sender = running ?? new Sender(this.deps, webhook);
      this.senders.set(webhook.id, sender);
      sender.extendLease(endsAt);
      if (!running) sender.wake();
    }
    if (held.length > 0)
      this.stopFollowing ??= this.deps.tail.follow((position) => {
        for (const sender of this.senders.values()) sender.noticeChangesAfter(position);
      });
  }

  private async stopSenders(isOver: (id: string, sender: Sender) => boolean): Promise<void> {
    const over = [...this.senders].filter(([id, sender]) => isOver(id, sender));
    for (const [id] of over) this.senders.delete(id);
    await Promise.all(over.map(([, sender]) => sender.stop()));
    if (this.senders.size > 0) return;
    this.stopFollowing?.();
    this.stopFollowing = undefined;
  }
}
