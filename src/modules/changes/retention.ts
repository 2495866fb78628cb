import { and, eq, gt, gte, lte, min } from 'drizzle-orm';
import type { Transaction } from '../../platform/database/database.js';
import { takeLock } from '../../platform/database/locks.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { ChangeSettings } from './changes.declarations.js';
import { changeLog, loggedChanges } from './changes.table.js';

const BATCH = 2000;

/** Readers for whom changes are kept past CHANGE_RETENTION. */
export interface LogHolder {
  /** The position after which they still need changes. Null if they need none. */
  heldFrom(tx: Transaction, epoch: string): Promise<number | null>;
}

/** Drops changes from the old end of the log, and only from there, so that what remains has no hole. */
export class Retention {
  private readonly holders: { holder: LogHolder; longest: number }[] = [];

  constructor(private readonly deps: Pick<Platform<ChangeSettings>, 'database' | 'settings' | 'clock'>) {}

  /** `longest` is the age, in milliseconds, at which a change goes all the same. */
  waitFor(holder: LogHolder, longest = Infinity): void {
    this.holders.push({ holder, longest });
  }

  async removeExpired(): Promise<void> {
    while (await this.deps.database.transaction((tx) => this.removeBatch(tx)));
  }

  private async removeBatch(tx: Transaction): Promise<boolean> {
    await takeLock(tx, 'changeLog');
    const { epoch, head, prunedThrough, prunedByType } = onlyRow(await tx.select().from(changeLog));
    const batchEnd = Math.min(prunedThrough + BATCH, head);
    let through = await this.lastOlderThan(tx, this.deps.settings.CHANGE_RETENTION, prunedThrough, batchEnd);
    for (const { holder, longest } of this.holders) {
      const from = (await holder.heldFrom(tx, epoch)) ?? through;
      if (from < through) through = longest === Infinity ? from : await this.lastOlderThan(tx, longest, from, through);
    }
    if (through <= prunedThrough) return false;

    const { type, position } = loggedChanges;
    const dropped = await tx.delete(loggedChanges).where(lte(position, through)).returning({ type, position });
    for (const each of dropped) prunedByType[each.type] = Math.max(prunedByType[each.type] ?? 0, each.position);
    await tx.update(changeLog).set({ prunedThrough: through, prunedByType }).where(eq(changeLog.epoch, epoch));
    return through === prunedThrough + BATCH;
  }

  /** The position up to which all changes after `from` are older than `age`. At most `through`. */
  private async lastOlderThan(tx: Transaction, age: number, from: number, through: number): Promise<number> {
    const { position, occurredAt } = loggedChanges;
    const { firstYoung } = onlyRow(
      await tx
        .select({ firstYoung: min(position) })
        .from(loggedChanges)
        .where(and(gt(position, from), lte(position, through), gte(occurredAt, instantAt(this.deps.clock() - age)))),
    );
    return firstYoung === null ? through : firstYoung - 1;
  }
}
