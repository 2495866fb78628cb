import type { Actor } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import type { Transaction } from '../../platform/database/database.js';
import { UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import { accept, Refusal } from '../../platform/validation.js';
import type { SecurityNotices, SendNotice } from '../mail/security-notices.js';
import { passwordRule } from '../users/passwords/password-rule.js';
import type { Passwords } from '../users/passwords/passwords.js';
import type { UserObserver, UserWrite } from '../users/user-writer.js';
import type { UsersService } from '../users/users.service.js';
import { WRONG_PASSWORDS_OF_LOGGED_IN_USER, type PasswordAudit } from './passwords.declarations.js';
import { passwordMessages } from './passwords.messages.js';

const WRONG_PASSWORD = new Refusal(passwordMessages.wrongPassword, UserErrorCode.INVALID_CREDENTIALS);

interface Dependencies extends Pick<Platform, 'database' | 'rateLimits'> {
  users: UsersService;
  passwords: Passwords;
  audit: PasswordAudit;
  notices: SecurityNotices;
}

/** Checks and changes the password of a user who is logged in. */
export class CredentialsService implements UserObserver {
  private readonly sendNotice: SendNotice;

  constructor(private readonly deps: Dependencies) {
    this.sendNotice = deps.notices.define('PASSWORD_CHANGED', passwordMessages.passwordNotice);
  }

  /** Checks the password, for operations that a stolen token alone must not allow. Returns the hash that matched. */
  async confirmPassword(actor: Actor, password: string): Promise<string | Refusal> {
    const { database, rateLimits, passwords, audit } = this.deps;
    const { id } = requireUser(actor);
    const hash = await this.deps.users.hashOf(database.orm, id);
    // A new password starts the count afresh.
    const guessed = `${id} ${hash ?? ''}`;
    await rateLimits.count(WRONG_PASSWORDS_OF_LOGGED_IN_USER, guessed);
    if (!(await passwords.verify(password, hash)) || hash === null) {
      await audit.record(database.orm, actor, 'REAUTHENTICATION_FAILED', id);
      return WRONG_PASSWORD;
    }
    await rateLimits.refund(WRONG_PASSWORDS_OF_LOGGED_IN_USER, guessed);
    return hash;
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
