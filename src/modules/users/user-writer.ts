import { eq } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import type { Clock } from '../../platform/clock.js';
import type { Transaction } from '../../platform/database/database.js';
import { insertRows } from '../../platform/database/insert-rows.js';
import { instantAt, type Instant } from '../../platform/instant.js';
import type { ChangeRecorder } from '../changes/change-recorder.js';
import { userChange, UserChangeKind } from './changes/user-change.js';
import { requireOwnEmails, throwAsTaken } from './identifiers.js';
import { BLANK_USER, differingFields, type User, type UserState } from './user.js';
import { userColumns, users } from './users.table.js';

export interface UserPatch extends Partial<UserState> {
  passwordHash?: string | null;
  /** A new password ends all of the user's sessions. With this set, the caller's own session stays. */
  keepsOwnSession?: boolean;
  /** The user is mailed about a new password, unless this is set. */
  skipsNotice?: boolean;
}

/** Only an import brings an id, a version and dates of its own. */
export type NewUser = Partial<User> & Pick<UserPatch, 'passwordHash'>;

export interface UserWrite {
  actor: Actor;
  before: User;
  after: User;
  changedFields: readonly string[];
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
  /** Called once the user's row is locked, even if nothing is going to change. */
  userLocked?(tx: Transaction, actor: Actor, user: User): Promise<void>;
  userChanged?(tx: Transaction, write: UserWrite): Promise<void>;
  /** Remove every credential that was added to the account after `reclaim.since`. */
  userReclaimed?(tx: Transaction, reclaim: UserReclaim): Promise<void>;
  /** Remove every way in that the account has. A stranger may have made it. A second factor stays, since it has passed. */
  addressProved?(tx: Transaction, proof: AddressProof): Promise<void>;
  /** Just before the row goes. Rows that cascade from it go too, but one that the change log follows must be deleted here. */
  userErasing?(tx: Transaction, erasure: UserErasure): Promise<void>;
}

function kindOfChange(before: User, after: User): UserChangeKind {
  if (before.deletedAt === after.deletedAt) return UserChangeKind.UPDATED;
  return after.deletedAt === null ? UserChangeKind.RESTORED : UserChangeKind.DELETED;
}

export function changedFieldsOf(before: UserState, after: UserState, hasNewPassword: boolean): string[] {
  return [...differingFields(before, after), ...(hasNewPassword ? ['password'] : [])];
}

/** Writes users, and records each write in the change log. It checks neither input nor permission. */
export class UserWriter {
  private readonly observers: UserObserver[] = [];

  constructor(private readonly deps: { clock: Clock; changes: ChangeRecorder }) {}

  observe(...observers: UserObserver[]): void {
    this.observers.push(...observers);
  }

  /** Adds an observer ahead of the others: one that may refuse the write, or whose lock must be taken before theirs. */
  observeFirst(observer: UserObserver): void {
    this.observers.unshift(observer);
  }

  /** Reads a user, deleted or not, and holds its row until the transaction ends. */
  async lock(tx: Transaction, actor: Actor, id: string): Promise<User | null> {
    const [user] = await tx.select(userColumns).from(users).where(eq(users.id, id)).for('no key update');
    if (user) for (const observer of this.observers) await observer.userLocked?.(tx, actor, user);
    return user ?? null;
  }

  /** Later than the user's last change, even if this instance's clock is behind. */
  private nextChangeTime(user: User): Instant {
    return instantAt(Math.max(this.deps.clock(), Date.parse(user.updatedAt) + 1));
  }

  async insert(tx: Transaction, actor: Actor, given: readonly NewUser[]): Promise<User[]> {
    const now = instantAt(this.deps.clock());
    const created = given.map(({ passwordHash = null, id, version = 1, createdAt, updatedAt, ...state }) => {
      const since = createdAt ?? (updatedAt && updatedAt < now ? updatedAt : now);
      const dates = { createdAt: since, updatedAt: updatedAt && updatedAt > since ? updatedAt : since };
      const ownId = id ?? (since === now ? uuidv7() : uuidv7({ msecs: Math.max(0, Date.parse(since)) }));
      const user: User = { id: ownId, ...BLANK_USER, ...state, version, ...dates };
      const changedFields = changedFieldsOf(BLANK_USER, user, passwordHash !== null);
      return { ...userChange(UserChangeKind.CREATED, user, changedFields, now), user, passwordHash };
    });
    await insertRows(
      tx,
      users,
      created.map(({ user, passwordHash }) => ({ ...user, passwordHash })),
    ).catch(throwAsTaken);
    const inserted = created.map(({ user }) => user);
    await requireOwnEmails(tx, now, inserted);
    await this.deps.changes.record(tx, actor, created);
    return inserted;
  }

  /** `before` must come from `lock`. A patch that changes nothing writes nothing. */
  async update(tx: Transaction, actor: Actor, before: User, patch: UserPatch): Promise<User> {
    const { passwordHash, keepsOwnSession = false, skipsNotice = false, ...state } = patch;
    const stamp = { version: before.version + 1, updatedAt: this.nextChangeTime(before) };
    // A deletion is dated by its change, and a user who is deleted already keeps the date.
    if (state.deletedAt) state.deletedAt = before.deletedAt ?? stamp.updatedAt;
    const after: User = { ...before, ...state, ...stamp };
    const changedFields = changedFieldsOf(before, after, passwordHash !== undefined);
    if (changedFields.length === 0) return before;

    await tx
      .update(users)
      .set({ ...state, ...stamp, passwordHash })
      .where(eq(users.id, before.id))
      .catch(throwAsTaken);
    if (before.deletedAt !== null || before.email?.toLowerCase() !== after.email?.toLowerCase())
      await requireOwnEmails(tx, instantAt(this.deps.clock()), [after]);
    await this.deps.changes.record(tx, actor, [userChange(kindOfChange(before, after), after, changedFields)]);
    for (const observer of this.observers)
      await observer.userChanged?.(tx, { actor, before, after, changedFields, keepsOwnSession, skipsNotice });
    return after;
  }

  /** The user must be locked. */
  async reclaim(tx: Transaction, reclaim: UserReclaim): Promise<void> {
    for (const observer of this.observers) await observer.userReclaimed?.(tx, reclaim);
  }

  /** The user must be locked. */
  async handOver(tx: Transaction, proof: AddressProof): Promise<void> {
    for (const observer of this.observers) await observer.addressProved?.(tx, proof);
  }

  /** `user` must come from `lock`. */
  async erase(tx: Transaction, actor: Actor, user: User): Promise<void> {
    const { changes } = this.deps;
    for (const observer of this.observers) await observer.userErasing?.(tx, { actor, user });
    await tx.delete(users).where(eq(users.id, user.id));
    const last = { ...user, version: user.version + 1, updatedAt: this.nextChangeTime(user) };
    await changes.record(tx, actor, [userChange(UserChangeKind.ERASED, last, [])]);
    await changes.scrub(tx, user.id);
  }
}
