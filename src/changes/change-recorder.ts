import type { Actor } from '../access/actor.js';
import type { Transaction } from '../platform/database/database.js';
import type { User } from '../users/user.js';
import { pendingUserChanges } from './changes.table.js';
import type { Sequencer } from './sequencer.js';
import type { UserChangeKind } from './user-change.js';

export interface NewChange {
  kind: UserChangeKind;
  /** The user as the change left it. */
  user: User;
  changedFields: string[];
}

/** The writing side of the log. */
export class ChangeRecorder {
  constructor(private readonly sequencer: Sequencer) {}

  /** Call it in the write's own transaction, holding the user's row: that is what orders one user's changes. */
  async record(tx: Transaction, actor: Actor, changes: readonly NewChange[]): Promise<void> {
    await tx.insert(pendingUserChanges).values(
      changes.map(({ kind, user, changedFields }) => ({
        kind,
        occurredAt: user.updatedAt,
        userId: user.id,
        version: user.version,
        snapshot: user,
        changedFields,
        actorId: actor.identity.id,
      })),
    );
    tx.afterCommit(() => this.sequencer.wake());
  }
}
