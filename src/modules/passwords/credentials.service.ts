import type DataLoader from 'dataloader';
import { and, isNotNull } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import { batchLoader } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Transaction } from '../../platform/database/database.js';
import { UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import { accept, Refusal } from '../../platform/validation.js';
import type { LoginMethods } from '../login/login-methods.js';
import type { Proofs } from '../login/proofs.js';
import type { SecurityNotices, SendNotice } from '../mail/security-notices.js';
import { LoginMethod } from '../sessions/login-method.js';
import { passwordRule } from '../users/passwords/password-rule.js';
import type { Passwords } from '../users/passwords/passwords.js';
import type { UserObserver, UserWrite } from '../users/user-observer.js';
import type { UserWriter } from '../users/user-writer.js';
import type { UsersService } from '../users/users.service.js';
import { users } from '../users/users.table.js';
import { WRONG_PASSWORDS_OF_LOGGED_IN_USER, type PasswordAudit } from './passwords.declarations.js';
import { passwordMessages } from './passwords.messages.js';

const WRONG_PASSWORD = new Refusal(passwordMessages.wrongPassword, UserErrorCode.INVALID_CREDENTIALS);

interface Dependencies extends Pick<Platform, 'database' | 'rateLimits'> {
  users: UsersService;
  writer: UserWriter;
  passwords: Passwords;
  loginMethods: LoginMethods;
  proofs: Proofs;
  audit: PasswordAudit;
  notices: SecurityNotices;
}

/** Checks and changes the password of a user who is logged in. */
export class CredentialsService implements UserObserver {
  private readonly sendNotice: SendNotice;
  private readonly withPassword: DataLoader<string, boolean>;

  constructor(private readonly deps: Dependencies) {
    this.sendNotice = deps.notices.define('PASSWORD_CHANGED', passwordMessages.passwordNotice);
    this.withPassword = batchLoader(
      (ids) =>
        deps.database.orm
          .select({ id: users.id })
          .from(users)
          .where(and(isAnyOf(users.id, ids), isNotNull(users.passwordHash))),
      ({ id }) => id,
      (rows) => rows.length > 0,
    );
  }

  /** Checks the caller's password, within a limit on wrong ones. Returns the hash that matched. */
  async matchingHash(actor: Actor, password: string): Promise<string | Refusal> {
    const { database, rateLimits, passwords } = this.deps;
    const { id } = requireUser(actor);
    const hash = await this.deps.users.hashOf(database.orm, id);
    // A new password starts the count afresh.
    const guessed = `${id} ${hash ?? ''}`;
    await rateLimits.count(WRONG_PASSWORDS_OF_LOGGED_IN_USER, guessed);
    if (!(await passwords.verify(password, hash)) || hash === null) return WRONG_PASSWORD;
    await rateLimits.refund(WRONG_PASSWORDS_OF_LOGGED_IN_USER, guessed);
    return hash;
  }

  /** For an operation that takes the password itself, and that a stolen token alone must not allow. */
  async confirmPassword(actor: Actor, password: string): Promise<string | Refusal> {
    const { database, loginMethods, audit } = this.deps;
    loginMethods.requireOn(LoginMethod.PASSWORD);
    const hash = await this.matchingHash(actor, password);
    if (hash instanceof Refusal)
      await audit.record(database.orm, actor, 'REAUTHENTICATION_FAILED', requireUser(actor).id);
    return hash;
  }

  hasPassword(userId: string): Promise<boolean> {
    return this.withPassword.load(userId);
  }

  /** For a user who has no password, or has forgotten it and has another way in. */
  async setPassword(actor: Actor, next: string, proof: string): Promise<void> {
    const { loginMethods, proofs, passwords } = this.deps;
    const { id } = requireUser(actor);
    loginMethods.requireOn(LoginMethod.PASSWORD);
    await proofs.check(actor, proof);
    const passwordHash = await passwords.hash(accept({ newPassword: passwordRule(next) }).newPassword);
    await this.deps.users.change(actor, id, async (_, tx) => {
      await proofs.use(tx, actor, proof);
      return { passwordHash, keepsOwnSession: true };
    });
  }

  async removePassword(actor: Actor, proof: string): Promise<void> {
    const { writer, loginMethods, proofs } = this.deps;
    await this.deps.users.withUser(actor, requireUser(actor).id, async (user, tx) => {
      await proofs.use(tx, actor, proof);
      if ((await this.deps.users.hashOf(tx, user.id)) === null) return;
      await loginMethods.requireOneLeft(
        tx,
        await writer.update(tx, actor, user, { passwordHash: null, keepsOwnSession: true }),
      );
    });
  }

  async changePassword(actor: Actor, current: string, next: string): Promise<void> {
    const { id } = requireUser(actor);
    const { currentPassword: confirmedHash, newPassword } = accept({
      currentPassword: await this.confirmPassword(actor, current),
      newPassword: passwordRule(next),
    });
    const passwordHash = await this.deps.passwords.hash(newPassword);
    await this.deps.users.change(actor, id, async (_, tx) => {
      // A reset that came in between must win over whoever knew the old password.
      accept({ currentPassword: (await this.deps.users.hashOf(tx, id)) === confirmedHash || WRONG_PASSWORD });
      return { passwordHash, keepsOwnSession: true };
    });
  }

  async userChanged(tx: Transaction, { actor, after, changedFields, skipsNotice }: UserWrite): Promise<void> {
    if (changedFields.includes('password') && !skipsNotice) await this.sendNotice(tx, actor, after);
  }
}
