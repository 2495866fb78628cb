import { eq } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import type { Clock } from '../../platform/clock.js';
import type { Database, Queryable, Transaction } from '../../platform/database/database.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { type Instant, instantAt } from '../../platform/instant.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import { accept, acceptId, type Maybe, optional, Refusal, uuid } from '../../platform/validation.js';
import { isSameEmail } from './email-spellings.js';
import { refuseTaken } from './identifiers.js';
import { metadataRule, patchedMetadata } from './metadata.js';
import { passwordRule } from './passwords/password-rule.js';
import type { Passwords } from './passwords/passwords.js';
import { type CheckedProfile, checkProfile, type ProfileInput } from './user-rules.js';
import type { Decide, NewUser, UserPatch, UserWriter } from './user-writer.js';
import { BLANK_PROFILE, stateIn, type User, UserStatus } from './user.js';
import { ERASE_USERS, WRITE_USERS } from './users.declarations.js';
import { userMessages } from './users.messages.js';
import { users } from './users.table.js';

export interface UserInput extends ProfileInput {
  status?: Maybe<UserStatus>;
  emailVerified?: Maybe<boolean>;
  userMetadata?: unknown;
  appMetadata?: unknown;
}

export interface NewUserInput extends UserInput {
  password?: Maybe<string>;
}

export function userNotFound(field = 'id'): InputError {
  return InputError.of(UserErrorCode.NOT_FOUND, field, userMessages.userNotFound);
}

function live(user: User | null): User {
  if (user?.deletedAt !== null) throw userNotFound();
  return user;
}

function checkVersion(expected: Maybe<number>, { version }: User): Refusal | null {
  if (expected == null || expected === version) return null;
  return new Refusal(userMessages.versionConflict(version), UserErrorCode.VERSION_CONFLICT);
}

/** Users cannot set these for themselves without `users:write`. */
const RESTRICTED_FIELDS = ['status', 'emailVerified', 'appMetadata'] as const;

function checkVerified(isVerified: boolean | null, email: CheckedProfile['email']): boolean | Refusal {
  if (isVerified === null) return new Refusal(inputMessages.required);
  return isVerified && email === null ? new Refusal(userMessages.noEmailToVerify) : isVerified;
}

export class UsersService {
  constructor(
    private readonly deps: {
      database: Database;
      clock: Clock;
      writer: UserWriter;
      passwords: Passwords;
    },
  ) {}

  async create(actor: Actor, input: NewUserInput): Promise<User> {
    authorize(actor, WRITE_USERS);
    const prepared = await this.prepare(input);
    return this.deps.database.transaction((tx) => this.register(tx, actor, prepared));
  }

  /** Checks a new user and hashes the password, which is too slow to do inside a transaction. */
  async prepare(input: NewUserInput, refusals: { email?: Refusal } = {}): Promise<UserPatch> {
    const checked = await refuseTaken(this.deps.database.orm, this.now(), checkProfile(input, BLANK_PROFILE));
    const { password, ...profile } = accept({
      ...checked,
      emailVerified: checkVerified(input.emailVerified ?? false, checked.email),
      userMetadata: metadataRule(input.userMetadata),
      appMetadata: metadataRule(input.appMetadata),
      password: optional(passwordRule)(input.password),
      ...refusals,
    });
    const passwordHash = password === null ? null : await this.deps.passwords.hash(password);
    return { ...profile, status: input.status ?? UserStatus.ACTIVE, passwordHash };
  }

  /** Stores a user from `prepare`. It checks no permission, so the calling service must. */
  async register(tx: Transaction, actor: Actor, prepared: UserPatch): Promise<User> {
    return onlyRow(await this.registerAll(tx, actor, [prepared]));
  }

  registerAll(tx: Transaction, actor: Actor, prepared: readonly NewUser[]): Promise<User[]> {
    return this.deps.writer.insert(tx, actor, prepared);
  }

  /**
   * Applies an imported row to a stored user, who keeps the id and the creation time. `after` is `before` if nothing changed.
   */
  async overwrite(tx: Transaction, actor: Actor, id: string, row: NewUser): Promise<Record<'before' | 'after', User>> {
    const { writer } = this.deps;
    const user = await writer.lock(tx, actor, id);
    if (!user) throw userNotFound();
    const state = stateIn(row);
    if (state.email && !isSameEmail(state.email, user.email)) state.emailVerified ??= false;
    const { passwordHash } = row;
    const stored = passwordHash ? await this.hashOf(tx, id) : null;
    // A first password gets no notice: some products export the hashes in a second file, and to the user nothing is
    // new.
    const password = passwordHash && passwordHash !== stored ? { passwordHash, skipsNotice: stored === null } : {};
    return { before: user, after: await writer.update(tx, actor, user, { ...state, ...password }) };
  }

  async hashOf(db: Queryable, id: string): Promise<string | null> {
    const [user] = await db.select({ hash: users.passwordHash }).from(users).where(eq(users.id, id));
    return user?.hash ?? null;
  }

  async update(actor: Actor, id: string, input: UserInput, expectedVersion?: Maybe<number>): Promise<User> {
    authorize(actor, WRITE_USERS, RESTRICTED_FIELDS.some((field) => input[field] !== undefined) ? {} : { owner: id });
    const updated = await this.deps.writer.updateWithOthers(actor, acceptId(id), (user, tx) =>
      this.prepareUpdate(tx, live(user), input, expectedVersion),
    );
    return live(updated);
  }

  /** Checks an update of a locked user. It checks no permission, so the calling service must. */
  async prepareUpdate(
    tx: Transaction,
    user: User,
    input: UserInput,
    expectedVersion?: Maybe<number>,
  ): Promise<UserPatch> {
    const { status = user.status } = input;
    const profile = await refuseTaken(tx, this.now(), checkProfile(input, user), user);
    const state = {
      ...profile,
      status: status ?? new Refusal(inputMessages.required),
      emailVerified: input.emailVerified === undefined ? undefined : checkVerified(input.emailVerified, profile.email),
      userMetadata: patchedMetadata(user.userMetadata, input.userMetadata),
      appMetadata: patchedMetadata(user.appMetadata, input.appMetadata),
    };
    accept({ ...state, expectedVersion: checkVersion(expectedVersion, user) });
    const patch = accept(state);
    return {
      ...patch,
      emailVerified: patch.emailVerified ?? (user.emailVerified && isSameEmail(patch.email, user.email)),
    };
  }

  replace(actor: Actor, id: string, input: ProfileInput, expectedVersion?: Maybe<number>): Promise<User> {
    return this.update(actor, id, { ...BLANK_PROFILE, ...input }, expectedVersion);
  }

  async setPassword(actor: Actor, rawId: string, rawPassword: string): Promise<void> {
    authorize(actor, WRITE_USERS);
    const { id, password } = accept({ id: uuid(rawId), password: passwordRule(rawPassword) });
    const passwordHash = await this.deps.passwords.hash(password);
    await this.change(actor, id, () => ({ passwordHash }));
  }

  /** Stores a stronger hash of the same password. That makes no change in the change log. */
  async replaceHash(tx: Transaction, id: string, passwordHash: string): Promise<void> {
    await tx.update(users).set({ passwordHash }).where(eq(users.id, id));
  }

  /** `beforehand` runs once the user is locked, in the same transaction. A throw keeps the user. */
  async delete(actor: Actor, id: string, beforehand?: (tx: Transaction) => Promise<void>): Promise<User> {
    authorize(actor, WRITE_USERS, { owner: id });
    return this.change(actor, id, async (_user, tx) => {
      await beforehand?.(tx);
      return { deletedAt: this.now() };
    });
  }

  async restore(actor: Actor, id: string): Promise<User> {
    authorize(actor, WRITE_USERS);
    return this.withUser(actor, id, async (user, tx) => {
      accept(await refuseTaken(tx, this.now(), { email: user.email, username: user.username }, user));
      return this.deps.writer.update(tx, actor, user, { deletedAt: null });
    });
  }

  async erase(actor: Actor, id: string): Promise<void> {
    authorize(actor, ERASE_USERS);
    await this.withUser(actor, id, (user, tx) => this.deps.writer.erase(tx, actor, user));
  }

  /** Changes a live user with their row locked. The calling service must have checked the caller's permission. */
  change(actor: Actor, id: string, decide: Decide): Promise<User> {
    return this.withUser(actor, id, async (user, tx) =>
      this.deps.writer.update(tx, actor, user, await decide(live(user), tx)),
    );
  }

  /** Holds the row of a user, deleted or not, while `work` runs. */
  async withUser<Result>(
    actor: Actor,
    rawId: string,
    work: (user: User, tx: Transaction) => Promise<Result>,
  ): Promise<Result> {
    const id = acceptId(rawId);
    return this.deps.database.transaction(async (tx) => {
      const user = await this.deps.writer.lock(tx, actor, id);
      if (!user) throw userNotFound();
      return work(user, tx);
    });
  }

  private now(): Instant {
    return instantAt(this.deps.clock());
  }
}
