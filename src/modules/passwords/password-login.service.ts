import { addressKey, type Actor } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import type { Transaction } from '../../platform/database/database.js';
import type { Platform } from '../../platform/platform.js';
import { accept, text, type Maybe } from '../../platform/validation.js';
import type { AddressProofs } from '../emails/address-proofs.js';
import { invalidCredentials, type Evidence } from '../login/evidence.js';
import type { MethodKind } from '../login/login-methods.js';
import type { LoginService } from '../login/login.service.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { LoggedInUser } from '../sessions/token-issuer.js';
import type { EmailClaims } from '../users/email-claims.js';
import { identifierKey, isSameEmail } from '../users/email-spellings.js';
import { exactSpellingFirst, fieldOf, isIdentifiedBy } from '../users/identifiers.js';
import type { Passwords } from '../users/passwords/passwords.js';
import { MAX_LENGTHS } from '../users/user-rules.js';
import { isActive, type User } from '../users/user.js';
import type { UsersService } from '../users/users.service.js';
import { credentialColumns, users } from '../users/users.table.js';
import type { CredentialsService } from './credentials.service.js';
import { FAILED_LOGINS_OF_ACCOUNT_FROM_ADDRESS } from './passwords.declarations.js';

export interface PasswordAttempt {
  identifier: string;
  password: string;
  code?: Maybe<string>;
}

interface Dependencies extends Pick<Platform, 'database' | 'rateLimits'> {
  users: UsersService;
  emailClaims: EmailClaims;
  passwords: Passwords;
  credentials: CredentialsService;
  addressProofs: AddressProofs;
  login: LoginService;
}

/** The login method that takes an email or a username, and a password. */
export class PasswordLoginService implements MethodKind {
  readonly method = LoginMethod.PASSWORD;

  constructor(private readonly deps: Dependencies) {}

  logIn(caller: Actor, { identifier: raw, password, code }: PasswordAttempt): Promise<LoggedInUser> {
    const checked = text(MAX_LENGTHS.email)(raw);
    const identifier = typeof checked === 'string' ? checked : '';
    const attempt = { method: this.method, identifier, code };
    return this.deps.login.logIn(caller, attempt, (actor) => this.identify(actor, identifier, password));
  }

  async isOpenTo(tx: Transaction, { id }: User): Promise<boolean> {
    return (await this.deps.users.hashOf(tx, id)) !== null;
  }

  async recheck(actor: Actor, password: unknown): Promise<Evidence> {
    const { credentials } = this.deps;
    const { password: hash } = accept({ password: await credentials.matchingHash(actor, String(password)) });
    const confirm = async (tx: Transaction, { id }: User): Promise<void> => {
      if ((await this.deps.users.hashOf(tx, id)) !== hash) throw invalidCredentials();
    };
    return { userId: requireUser(actor).id, method: this.method, isMultiFactor: false, confirm };
  }

  /** `identifier` is what the user logged in with. A sign-up and `recheck` have none. */
  async finish(tx: Transaction, actor: Actor, user: User, identifier: unknown): Promise<User> {
    const { emailClaims, addressProofs } = this.deps;
    if (typeof identifier !== 'string' || user.email === null) return user;
    const { isOnProbation, isReleasable, isProvedByReset } = await emailClaims.of(tx, user.id);
    if (isOnProbation && isSameEmail(user.email, identifier)) await emailClaims.endProbation(tx, user.id);
    if (!isReleasable || !isProvedByReset) return user;
    return addressProofs.prove(tx, actor, user, { provedEmail: user.email, isOwnSession: false, keepsPassword: true });
  }

  private async identify(actor: Actor, identifier: string, password: string): Promise<Evidence> {
    const { database, rateLimits, passwords } = this.deps;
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
    const confirm = async (tx: Transaction, { id }: User): Promise<void> => {
      // While the hash was being checked, the password may have changed, or another login may have upgraded the hash.
      const current = await this.deps.users.hashOf(tx, id);
      if (current !== hash && !(await passwords.verify(password, current))) throw invalidCredentials();
      if (current === hash && betterHash !== null) await this.deps.users.replaceHash(tx, id, betterHash);
    };
    return { userId: found.user.id, method: this.method, isMultiFactor: false, details: identifier, confirm };
  }
}
