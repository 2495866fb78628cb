import { eq } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { insertRows } from '../../platform/database/insert-rows.js';
import { takeLock } from '../../platform/database/locks.js';
import type { Instant } from '../../platform/instant.js';
import { pendingUserChanges, userChanges } from './changes.table.js';
import type { Sequencer } from './sequencer.js';
import { UserChangeKind, type Snapshot } from './user-change.js';

export interface NewChange {
  kind: UserChangeKind;
  /** The user as the change left it. */
  user: Snapshot;
  changedFields: string[];
  /** The user's `updatedAt`, if omitted. */
  occurredAt?: Instant;
}

/** The writing side of the log. */
export class ChangeRecorder {
  constructor(private readonly sequencer: Sequencer) {}

  /**
   * Call it in the write's own transaction, with the user's row locked. That lock keeps one user's changes in order.
   */
  async record(tx: Transaction, actor: Actor, changes: readonly NewChange[]): Promise<void> {
    await insertRows(
      tx,
      pendingUserChanges,
      changes.map(({ kind, user, changedFields, occurredAt = user.updatedAt }) => ({
        kind,
        occurredAt,
        userId: user.id,
        version: user.version,
        snapshot: kind === UserChangeKind.ERASED ? null : user,
        changedFields,
        actorId: actor.identity.id,
      })),
    );
    tx.afterCommit(() => this.sequencer.wake());
  }

  /** Takes a person's data out of past changes, which keep their positions. It holds up the sequencer, so call it last. */
  async scrub(tx: Transaction, userId: string): Promise<void> {
    // Without the lock, the sequencer could move a pending change into the log between the two statements.
    await takeLock(tx, 'changeLog');
    for (const table of [pendingUserChanges, userChanges]) {
      await tx.update(table).set({ snapshot: null }).where(eq(table.userId, userId));
    }
  }
}
