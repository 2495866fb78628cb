import { eq } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import type { Clock } from '../../platform/clock.js';
import type { Database, Transaction } from '../../platform/database/database.js';
import { insertRows } from '../../platform/database/insert-rows.js';
import { ALONE, asRefusal, SharedCommits, type Outcome } from '../../platform/database/shared-commits.js';
import { instantAt, type Instant } from '../../platform/instant.js';
import type { ChangeRecorder } from '../changes/change-recorder.js';
import { userChange, UserChangeKind } from './changes/user-change.js';
import { requireOwnEmails, throwAsTaken } from './identifiers.js';
import type { AddressProof, UserObserver, UserReclaim, UserWrite } from './user-observer.js';
import { lockUsers, storeUsers } from './user-statements.js';
import { BLANK_USER, differingFields, isActive, stateIn, type User, type UserState } from './user.js';
import { users } from './users.table.js';

export interface UserPatch extends Partial<UserState> {
  passwordHash?: string | null;
  /** A new password ends all of the user's sessions. With this set, the caller's own session stays. */
  keepsOwnSession?: boolean;
  /** The user is mailed about a new password, unless this is set. */
  skipsNotice?: boolean;
}

/** Only an import brings an id, a version and dates of its own. */
export type NewUser = Partial<User> & Pick<UserPatch, 'passwordHash'>;

/** Says how a locked user is to change, or refuses with an `ApiError`. */
export type Decide = (user: User, tx: Transaction) => UserPatch | Promise<UserPatch>;

interface UpdateRequest {
  actor: Actor;
  id: string;
  decide: Decide;
}

type Update = UserWrite & Pick<UserPatch, 'passwordHash'>;

/** A change of these may wait for other locks, or count towards a rate limit, which no other write should pay for. */
const NEVER_SHARED = ['email', 'username', 'status', 'deletedAt', 'password', 'avatarUrl'];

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
  private readonly shared: SharedCommits<UpdateRequest, User | null>;

  constructor(private readonly deps: { database: Database; clock: Clock; changes: ChangeRecorder }) {
    this.shared = new SharedCommits(deps.database, {
      rowOf: ({ id }): string => id,
      run: (tx, requests, isShared): Promise<Outcome<User | null>[]> => this.updateAll(tx, requests, isShared),
    });
  }

  observe(...observers: UserObserver[]): void {
    this.observers.push(...observers);
  }

  /** Adds an observer ahead of the others: one that may refuse the write, or whose lock must be taken before theirs. */
  observeFirst(observer: UserObserver): void {
    this.observers.unshift(observer);
  }

  /** Reads a user, deleted or not, and holds its row until the transaction ends. */
  async lock(tx: Transaction, actor: Actor, id: string): Promise<User | null> {
    const [user] = (await lockUsers(tx, [id], false)).values();
    if (user) await this.admit(tx, actor, user);
    return user ?? null;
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
    const update = this.plan(actor, before, patch);
    if (update) await this.store(tx, [update]);
    return update?.after ?? before;
  }

  /**
   * Locks and updates a user, in a transaction that other callers may share. So `decide` must only read, and may be
   * called twice. Null if there is no such user.
   */
  updateWithOthers(actor: Actor, id: string, decide: Decide): Promise<User | null> {
    return this.shared.submit({ actor, id, decide });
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

  private async admit(tx: Transaction, actor: Actor, user: User): Promise<void> {
    for (const observer of this.observers) await observer.userLocked?.(tx, actor, user);
  }

  /** Later than the user's last change, even if this instance's clock is behind. */
  private nextChangeTime(user: User): Instant {
    return instantAt(Math.max(this.deps.clock(), Date.parse(user.updatedAt) + 1));
  }

  /** Null if the patch changes nothing. */
  private plan(actor: Actor, before: User, patch: UserPatch): Update | null {
    const { passwordHash, keepsOwnSession = false, skipsNotice = false, ...state } = patch;
    const stamp = { version: before.version + 1, updatedAt: this.nextChangeTime(before) };
    // A deletion is dated by its change, and a user who is deleted already keeps the date.
    if (state.deletedAt) state.deletedAt = before.deletedAt ?? stamp.updatedAt;
    const after: User = { ...before, ...stateIn(state), ...stamp };
    const changedFields = changedFieldsOf(before, after, passwordHash !== undefined);
    if (changedFields.length === 0) return null;
    const locksOut = !isActive(after) && (after.status !== before.status || after.deletedAt !== before.deletedAt);
    return { actor, before, after, changedFields, locksOut, passwordHash, keepsOwnSession, skipsNotice };
  }

  /** Of several updates of one user, each is logged and the last is stored. */
  private async store(tx: Transaction, updates: readonly Update[]): Promise<void> {
    const rows = new Map(updates.map(({ after, passwordHash }) => [after.id, { ...after, passwordHash }]));
    const changes = updates.map(({ actor, before, after, changedFields }) => ({
      actor,
      change: userChange(kindOfChange(before, after), after, changedFields),
    }));
    // Sent together, in one round trip.
    await Promise.all([storeUsers(tx, [...rows.values()]), this.deps.changes.recordOfMany(tx, changes)]).catch(
      throwAsTaken,
    );

    for (const update of updates) {
      const { before, after } = update;
      if (before.deletedAt !== null || before.email?.toLowerCase() !== after.email?.toLowerCase())
        await requireOwnEmails(tx, instantAt(this.deps.clock()), [after]);
      for (const observer of this.observers) await observer.userChanged?.(tx, update);
    }
  }

  private async updateAll(
    tx: Transaction,
    requests: UpdateRequest[],
    isShared: boolean,
  ): Promise<Outcome<User | null>[]> {
    const locked = await lockUsers(
      tx,
      requests.map(({ id }) => id),
      isShared,
    );
    const updates: Update[] = [];
    const outcomeOf = async ({ actor, id, decide }: UpdateRequest): Promise<Outcome<User | null>> => {
      const before = locked.get(id);
      if (!before) return isShared ? ALONE : { result: null };
      await this.admit(tx, actor, before);
      const update = this.plan(actor, before, await decide(before, tx));
      if (!update) return { result: before };
      if (isShared && update.changedFields.some((field) => NEVER_SHARED.includes(field))) return ALONE;
      updates.push(update);
      locked.set(id, update.after);
      return { result: update.after };
    };

    const outcomes: Outcome<User | null>[] = [];
    for (const request of requests) outcomes.push(await outcomeOf(request).catch(asRefusal));
    if (updates.length > 0) await this.store(tx, updates);
    return outcomes;
  }
}
