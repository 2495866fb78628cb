import { addressKey, type Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import type { Platform } from '../../platform/platform.js';
import { text } from '../../platform/validation.js';
import { invalidCredentials, type Evidence, type LoginAttempt, type LoginService } from '../login/login.service.js';
import type { LoggedInUser } from '../sessions/sessions.service.js';
import type { EmailClaims } from '../users/email-claims.js';
import { identifierKey, isSameEmail } from '../users/email-spellings.js';
import { exactSpellingFirst, fieldOf, isIdentifiedBy } from '../users/identifiers.js';
import type { Passwords } from '../users/passwords/passwords.js';
import { MAX_LENGTHS } from '../users/user-rules.js';
import { isActive, type User } from '../users/user.js';
import type { UsersService } from '../users/users.service.js';
import { credentialColumns, users } from '../users/users.table.js';
import { FAILED_LOGINS_OF_ACCOUNT_FROM_ADDRESS } from './passwords.declarations.js';

export interface PasswordAttempt extends LoginAttempt {
  password: string;
}

interface Dependencies extends Pick<Platform, 'database' | 'rateLimits'> {
  users: UsersService;
  emailClaims: EmailClaims;
  passwords: Passwords;
  login: LoginService;
}

/** The login method that takes an email or a username, and a password. */
export class PasswordLoginService {
  constructor(private readonly deps: Dependencies) {}

  logIn(caller: Actor, { identifier: raw, password, code }: PasswordAttempt): Promise<LoggedInUser> {
    const checked = text(MAX_LENGTHS.email)(raw);
    const identifier = typeof checked === 'string' ? checked : '';
    return this.deps.login.logIn(caller, { identifier, code }, (actor) => this.identify(actor, identifier, password));
  }

  private async identify(actor: Actor, identifier: string, password: string): Promise<Evidence> {
    const { database, rateLimits, passwords, emailClaims } = this.deps;
    const field = fieldOf(identifier);
    const [found] = await database.orm
      .select(credentialColumns)
      .from(users)
      .where(isIdentifiedBy(field, identifier))
      .orderBy(exactSpellingFirst(field, identifier));
    const hash = found && isActive(found.user) ? found.passwordHash : null;

    // The key has the IP address, so that a stranger cannot lock the owner out, and the hash, so that a new password
    // resets the count.
    const guessed = `${addressKey(actor)} ${identifierKey(identifier)} ${hash ?? ''}`;
    await rateLimits.count(FAILED_LOGINS_OF_ACCOUNT_FROM_ADDRESS, guessed);
    if (!(await passwords.verify(password, hash)) || !found) throw invalidCredentials();
    await rateLimits.refund(FAILED_LOGINS_OF_ACCOUNT_FROM_ADDRESS, guessed);

    const betterHash = await passwords.upgrade(password, hash);
    const confirm = async (tx: Transaction, { id, email }: User): Promise<void> => {
      // While the hash was being checked, the password may have changed, or another login may have upgraded the hash.
      const current = await this.deps.users.hashOf(tx, id);
      if (current !== hash && !(await passwords.verify(password, current))) throw invalidCredentials();
      if (current === hash && betterHash !== null) await this.deps.users.replaceHash(tx, id, betterHash);
      if (isSameEmail(email, identifier)) await emailClaims.endProbation(tx, id);
    };
    return { userId: found.user.id, method: 'password', isMultiFactor: false, confirm };
  }
}
