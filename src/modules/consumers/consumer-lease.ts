import { randomUUID } from 'node:crypto';
import { and, eq, not, or, sql } from 'drizzle-orm';
import { SECOND } from '../../platform/clock.js';
import type { Database } from '../../platform/database/database.js';
import { consumers, isLeased } from './consumers.table.js';

/** A lease runs out this long after its last renewal. A standby takes over at its next try. */
const LEASE_SECONDS = 10;
/** A reader is sent nothing this long before its lease runs out, so that two are never served at once. */
const LEASE_MARGIN = 2 * SECOND;

type Row = typeof consumers.$inferSelect;

/** One reader's claim to be the one that is served. */
export class ConsumerLease {
  private readonly holder = randomUUID();
  private endsAt = 0;
  private wantsNewTurn = false;

  constructor(
    private readonly database: Database,
    private readonly consumerId: string,
  ) {}

  get isHeld(): boolean {
    return performance.now() < this.endsAt;
  }

  /** Makes the next claim begin a new turn, from the last acknowledged change. */
  takeAnew(): void {
    this.wantsNewTurn = true;
  }

  /** Takes or renews the lease, unless another reader has it. Returns the consumer, or null if it has been deleted. */
  async claim(): Promise<Row | null> {
    const { orm } = this.database;
    const { id, turn, turnStartsAfter, position, leaseHolder } = consumers;
    const endsAt = performance.now() + LEASE_SECONDS * SECOND - LEASE_MARGIN;
    const isOwn = eq(leaseHolder, this.holder);
    const isNew = this.wantsNewTurn;
    const goesOn = isNew ? sql`false` : isOwn;
    const [held] = await orm
      .update(consumers)
      .set({
        leaseHolder: this.holder,
        leaseExpiresAt: sql`now() + ${LEASE_SECONDS} * interval '1 second'`,
        turn: sql`case when ${goesOn} then ${turn} else ${turn} + 1 end`,
        turnStartsAfter: sql`case when ${goesOn} then ${turnStartsAfter} else ${position} end`,
      })
      .where(and(eq(id, this.consumerId), or(isOwn, not(isLeased))))
      .returning();
    this.endsAt = held ? endsAt : 0;
    if (isNew) this.wantsNewTurn = false;
    return held ?? (await orm.select().from(consumers).where(eq(id, this.consumerId)))[0] ?? null;
  }

  async release(): Promise<void> {
    this.endsAt = 0;
    await this.database.orm
      .update(consumers)
      .set({ leaseHolder: null, leaseExpiresAt: null })
      .where(and(eq(consumers.id, this.consumerId), eq(consumers.leaseHolder, this.holder)));
  }
}
