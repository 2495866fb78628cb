import { eq } from 'drizzle-orm';
import { actingAs, addressKey, STRANGER, type Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import type { Maybe } from '../../platform/validation.js';
import type { LoggedInUser, SessionsService } from '../sessions/sessions.service.js';
import { isActive, type User } from '../users/user.js';
import { userColumns, users } from '../users/users.table.js';
import { FAILED_LOGINS_FROM_ADDRESS, type LoginAudit } from './login.declarations.js';
import { loginMessages } from './login.messages.js';

/** Who a login method has found the caller to be. A method never starts a session itself. */
export interface Evidence {
  userId: string;
  /** Such as `password`. */
  method: string;
  /** The method counts as two factors, so no code is asked for. */
  isMultiFactor: boolean;
  /**
   * The method's last check, with the user's row locked. It throws if the proof is out of date, as after a new
   * password.
   */
  confirm?(tx: Transaction, user: User): Promise<void>;
}

export interface LoginAttempt {
  /** The email or username that was given. A failed login is recorded in the audit log for its user. */
  identifier: string;
  /** For the second factor. */
  code?: Maybe<string>;
}

/** A module that can give users a second factor. Both methods run under the user's lock. */
export interface SecondFactorKind {
  isEnabledIn(tx: Transaction, userId: string): Promise<boolean>;
  /** Throws unless the user has no such factor, or the code is good. */
  check(tx: Transaction, userId: string, code: Maybe<string>): Promise<void>;
}

interface Dependencies extends Pick<Platform, 'database' | 'rateLimits' | 'metrics'> {
  sessions: SessionsService;
  audit: LoginAudit;
}

export function invalidCredentials(): InputError {
  return InputError.of(UserErrorCode.INVALID_CREDENTIALS, null, loginMessages.invalidCredentials);
}

/** Every way to log in ends here, so that none can skip a check. */
export class LoginService {
  private readonly secondFactors: SecondFactorKind[] = [];

  constructor(private readonly deps: Dependencies) {}

  addSecondFactor(kind: SecondFactorKind): void {
    this.secondFactors.push(kind);
  }

  async hasSecondFactor(tx: Transaction, userId: string): Promise<boolean> {
    for (const kind of this.secondFactors) if (await kind.isEnabledIn(tx, userId)) return true;
    return false;
  }

  /**
   * Runs a login method, and starts a session if it succeeds. `identify` throws `invalidCredentials()` for a wrong
   * guess.
   */
  logIn(
    caller: Actor,
    { identifier, code }: LoginAttempt,
    identify: (actor: Actor) => Promise<Evidence>,
  ): Promise<LoggedInUser> {
    const { database, rateLimits, metrics } = this.deps;
    const actor = actingAs(caller, STRANGER);
    const address = addressKey(actor);

    return rateLimits.inTurn(address, async () => {
      await rateLimits.count(FAILED_LOGINS_FROM_ADDRESS, address);
      try {
        const evidence = await identify(actor);
        await rateLimits.refund(FAILED_LOGINS_FROM_ADDRESS, address);
        const loggedIn = await database.transaction((tx) =>
          this.complete(tx, actor, evidence, 'LOGIN_SUCCEEDED', code),
        );
        metrics.logins.inc({ outcome: 'success' });
        return loggedIn;
      } catch (error) {
        await this.recordFailure(actor, identifier, error);
        throw error;
      }
    });
  }

  /** Starts the first session of the user whom this transaction has just created. */
  completeSignUp(tx: Transaction, actor: Actor, evidence: Evidence): Promise<LoggedInUser> {
    return this.complete(tx, actor, evidence, 'SIGNED_UP');
  }

  private async complete(
    tx: Transaction,
    actor: Actor,
    evidence: Evidence,
    action: 'LOGIN_SUCCEEDED' | 'SIGNED_UP',
    code?: Maybe<string>,
  ): Promise<LoggedInUser> {
    const { sessions, audit } = this.deps;
    const { userId, isMultiFactor } = evidence;

    const [user] = await tx.select(userColumns).from(users).where(eq(users.id, userId)).for('no key update');
    if (!user || !isActive(user)) throw invalidCredentials();
    await evidence.confirm?.(tx, user);
    if (!isMultiFactor) for (const kind of this.secondFactors) await kind.check(tx, userId, code);

    const loggedIn = await sessions.begin(tx, actor, user);
    await audit.record(tx, loggedIn.viewer, action, userId, { sessionId: loggedIn.sessionId });

    return loggedIn;
  }

  /** Outside the login's transaction, which has been rolled back. */
  private async recordFailure(actor: Actor, identifier: string, error: unknown): Promise<void> {
    const { database, metrics, audit } = this.deps;
    const [problem] = error instanceof InputError ? error.problems : [];
    if (problem?.code !== UserErrorCode.INVALID_CREDENTIALS) return;
    metrics.logins.inc({ outcome: 'failure' });
    await audit.recordUnder(database.orm, actor, 'LOGIN_FAILED', identifier, { wrong: problem.field ?? 'password' });
  }
}
