import { and, eq, sql, type SQL } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import type { Clock } from '../../platform/clock.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Transaction } from '../../platform/database/database.js';
import { insertionFrom } from '../../platform/database/insert-rows.js';
import { takeLock } from '../../platform/database/locks.js';
import { prepareInTransaction } from '../../platform/database/prepared.js';
import { instantAt, type Instant } from '../../platform/instant.js';
import { loggedChanges, pendingChanges } from './changes.table.js';
import type { Sequencer } from './sequencer.js';

export interface NewChange<Type extends string> {
  type: Type;
  /** The user whom it is about, if any. */
  userId: string | null;
  /** The fields that its type adds, named as in the API. Never a secret. */
  data: object;
  /** Now, if omitted. */
  occurredAt?: Instant;
}

const insertPending = prepareInTransaction(
  insertionFrom(pendingChanges, ['type', 'occurredAt', 'userId', 'actorId', 'data'], sql.placeholder('rows')),
);

/** The writing side of the log. A module narrows `Type` to the types that it declares. */
export class ChangeRecorder<Type extends string = string> {
  private readonly scrubbers: { types: readonly string[]; scrubbed: SQL }[] = [];

  constructor(private readonly deps: { sequencer: Sequencer; clock: Clock }) {}

  /**
   * Call it in the write's own transaction, with whatever changes locked. Those locks keep the changes of one thing in
   * order.
   */
  record(tx: Transaction, actor: Actor, changes: readonly NewChange<Type>[]): Promise<void> {
    return this.recordOfMany(
      tx,
      changes.map((change) => ({ actor, change })),
    );
  }

  /** Likewise, for a transaction that several callers share. */
  async recordOfMany(tx: Transaction, made: readonly { actor: Actor; change: NewChange<Type> }[]): Promise<void> {
    if (made.length === 0) return;
    const now = instantAt(this.deps.clock());
    const rows = made.map(({ actor, change: { type, userId, data, occurredAt = now } }) => {
      return { type, occurredAt, userId, actorId: actor.identity.id, data };
    });
    await insertPending(tx, { rows: JSON.stringify(rows) });
    tx.afterCommit(() => this.deps.sequencer.wake());
  }

  /** For types that hold more of a person than ids. `scrubbed` is the column `data` without that. */
  scrubWith(types: readonly Type[], scrubbed: SQL): void {
    this.scrubbers.push({ types, scrubbed });
  }

  /** Takes a person's data out of past changes, which keep their positions. It holds up the sequencer, so call it last. */
  async scrub(tx: Transaction, userId: string): Promise<void> {
    // Without the lock, the sequencer could move a pending change into the log between two statements.
    await takeLock(tx, 'changeLog');
    for (const table of [pendingChanges, loggedChanges]) {
      for (const { types, scrubbed } of this.scrubbers) {
        await tx
          .update(table)
          .set({ data: scrubbed })
          .where(and(eq(table.userId, userId), isAnyOf(table.type, types)));
      }
    }
  }
}
