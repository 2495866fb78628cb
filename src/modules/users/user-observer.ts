import type { Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import type { Instant } from '../../platform/instant.js';
import type { User } from './user.js';

export interface UserWrite {
  actor: Actor;
  before: User;
  after: User;
  changedFields: readonly string[];
  /** The user has just been deactivated or deleted. */
  locksOut: boolean;
  keepsOwnSession: boolean;
  skipsNotice: boolean;
}

export interface UserErasure {
  actor: Actor;
  user: User;
}

/** The owner has taken the account back by undoing a change of email. Someone else may have had it from `since` on. */
export interface UserReclaim {
  actor: Actor;
  user: User;
  since: Instant;
}

/** Someone who is not logged in to the account has shown that its never-verified address is theirs. */
export interface AddressProof {
  actor: Actor;
  user: User;
}

/** How another module takes part in a change to an existing user. It runs in the transaction, and a throw undoes it. */
export interface UserObserver {
  /** Called once the user's row is locked, even if nothing is going to change. It may refuse, and must not write. */
  userLocked?(tx: Transaction, actor: Actor, user: User): Promise<void>;
  userChanged?(tx: Transaction, write: UserWrite): Promise<void>;
  /** Remove every credential that was added to the account after `reclaim.since`. */
  userReclaimed?(tx: Transaction, reclaim: UserReclaim): Promise<void>;
  /** Remove every way in that the account has. A stranger may have made it. A second factor stays, since it has passed. */
  addressProved?(tx: Transaction, proof: AddressProof): Promise<void>;
  /** Just before the row goes. Rows that cascade from it go too, but one that the change log follows must be deleted here. */
  userErasing?(tx: Transaction, erasure: UserErasure): Promise<void>;
}
