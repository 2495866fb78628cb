import { and, eq, type SQL } from 'drizzle-orm';
import { actingAs, addressKey, STRANGER, type Actor } from '../../kernel/actor.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import { text, type Maybe } from '../../platform/validation.js';
import type { AuditService } from '../audit/audit.service.js';
import type { SessionsService, SignedInUser } from '../sessions/sessions.service.js';
import type { SecondFactorService } from '../totp/totp.service.js';
import type { EmailClaims } from '../users/email-claims.js';
import { identifierKey, isSameEmail } from '../users/email-spellings.js';
import { exactSpellingFirst, fieldOf, isIdentifiedBy } from '../users/identifiers.js';
import type { Passwords } from '../users/passwords/passwords.js';
import { MAX_LENGTHS } from '../users/user-rules.js';
import { isActive, type User } from '../users/user.js';
import type { UsersService } from '../users/users.service.js';
import { credentialColumns, isActiveUser, users } from '../users/users.table.js';
import { passwordMessages } from './passwords.messages.js';

export interface LoginAttempt {
  identifier: string;
  password: string;
  code?: Maybe<string>;
}

interface Account {
  user: User;
  passwordHash: string | null;
}

interface Dependencies extends Pick<Platform, 'database' | 'rateLimits' | 'metrics'> {
  users: UsersService;
  emailClaims: EmailClaims;

  passwords: Passwords;
  sessions: SessionsService;
  secondFactor: SecondFactorService;
  audit: AuditService;
}

function invalidCredentials(): InputError {
  return InputError.of(UserErrorCode.INVALID_CREDENTIALS, null, passwordMessages.invalidCredentials);
}

export class LoginService {
  constructor(private readonly deps: Dependencies) {}

  login(caller: Actor, attempt: LoginAttempt): Promise<SignedInUser> {
    return this.deps.rateLimits.inTurn(addressKey(caller), () => this.check(actingAs(caller, STRANGER), attempt));
  }

  private async check(actor: Actor, attempt: LoginAttempt): Promise<SignedInUser> {
    const { database, rateLimits, metrics, passwords, audit } = this.deps;
    const checked = text(MAX_LENGTHS.email)(attempt.identifier);
    const identifier = typeof checked === 'string' ? checked : '';
    const field = fieldOf(identifier);
    await rateLimits.count('failedLoginsFromAddress', addressKey(actor));
    const account = await this.find(isIdentifiedBy(field, identifier), exactSpellingFirst(field, identifier));
    // With the address, so that a stranger cannot lock the owner out; with the hash, so that a new password starts afresh.
    const guessed = `${addressKey(actor)} ${identifierKey(identifier)} ${account?.passwordHash ?? ''}`;
    await rateLimits.count('failedLoginsOfAccountFromAddress', guessed);

    try {
      if (!(await passwords.verify(attempt.password, account?.passwordHash ?? null)) || !account)
        throw invalidCredentials();
      await rateLimits.refund('failedLoginsFromAddress', addressKey(actor));
      await rateLimits.refund('failedLoginsOfAccountFromAddress', guessed);
      const signedIn = await this.admit(actor, account, attempt);
      metrics.logins.inc({ outcome: 'success' });
      return signedIn;
    } catch (error) {
      const [problem] = error instanceof InputError ? error.problems : [];
      if (problem?.code === UserErrorCode.INVALID_CREDENTIALS) {
        metrics.logins.inc({ outcome: 'failure' });
        await audit.recordUnder(database.orm, actor, 'LOGIN_FAILED', identifier, {
          wrong: problem.field ?? 'password',
        });
      }
      throw error;
    }
  }

  private async find(condition: SQL | undefined, ...order: SQL[]): Promise<Account | undefined> {
    const [account] = await this.deps.database.orm
      .select(credentialColumns)
      .from(users)
      .where(condition)
      .orderBy(...order);
    return account && isActive(account.user) ? account : undefined;
  }

  /** For an account whose hash the password has matched. */
  private async admit(actor: Actor, { user, passwordHash }: Account, attempt: LoginAttempt): Promise<SignedInUser> {
    const { database, passwords, secondFactor, sessions } = this.deps;
    const betterHash = await passwords.upgrade(attempt.password, passwordHash);
    const isUser = eq(users.id, user.id);
    const signedIn = await database.transaction(async (tx) => {
      const [current] = await tx
        .select(credentialColumns)
        .from(users)
        .where(and(isUser, isActiveUser))
        .for('no key update');
      if (current?.passwordHash !== passwordHash) return null;
      await secondFactor.check(tx, user.id, attempt.code);
      if (betterHash !== null) await this.deps.users.replaceHash(tx, user.id, betterHash);
      if (isSameEmail(current.user.email, attempt.identifier.trim().normalize('NFC')))
        await this.deps.emailClaims.endProbation(tx, user.id);
      return sessions.begin(tx, actor, current.user, 'LOGIN_SUCCEEDED');
    });
    if (signedIn) return signedIn;

    // While the hash was being checked, the password was changed or another login upgraded the hash.
    const account = await this.find(isUser);
    if (!account || !(await passwords.verify(attempt.password, account.passwordHash))) throw invalidCredentials();
    return this.admit(actor, account, attempt);
  }
}
