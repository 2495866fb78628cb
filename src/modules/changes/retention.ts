import { and, eq, gte, lte, min } from 'drizzle-orm';
import type { Transaction } from '../../platform/database/database.js';
import { takeLock } from '../../platform/database/locks.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { ChangeSettings } from './changes.declarations.js';
import { changeLog, userChanges } from './changes.table.js';

const BATCH = 2000;

/** A reader whose changes are kept however old they are. */
export interface LogHolder {
  /** The position after which it still needs every change. Null if it needs none. */
  heldFrom(tx: Transaction, epoch: string): Promise<number | null>;
}

/** Drops changes from the old end of the log, and only from there, so that what remains has no hole. */
export class Retention {
  private readonly holders: LogHolder[] = [];

  constructor(private readonly deps: Pick<Platform<ChangeSettings>, 'database' | 'settings' | 'clock'>) {}

  waitFor(holder: LogHolder): void {
    this.holders.push(holder);
  }

  async removeExpired(): Promise<void> {
    while (await this.deps.database.transaction((tx) => this.removeBatch(tx)));
  }

  private async removeBatch(tx: Transaction): Promise<boolean> {
    const { settings, clock } = this.deps;
    await takeLock(tx, 'changeLog');
    const { epoch, head, prunedThrough } = onlyRow(await tx.select().from(changeLog));
    let limit = Math.min(prunedThrough + BATCH, head);
    for (const holder of this.holders) limit = Math.min(limit, (await holder.heldFrom(tx, epoch)) ?? head);

    const isYoung = gte(userChanges.occurredAt, instantAt(clock() - settings.CHANGE_RETENTION));
    const { firstYoung } = onlyRow(
      await tx
        .select({ firstYoung: min(userChanges.position) })
        .from(userChanges)
        .where(and(lte(userChanges.position, limit), isYoung)),
    );
    const through = firstYoung === null ? limit : firstYoung - 1;
    if (through <= prunedThrough) return false;

    await tx.delete(userChanges).where(lte(userChanges.position, through));
    await tx.update(changeLog).set({ prunedThrough: through }).where(eq(changeLog.epoch, epoch));
    return through === prunedThrough + BATCH;
  }
}
