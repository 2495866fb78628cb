import { actingAs, type Actor, addressKey, STRANGER } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, type Problem, UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import type { Maybe } from '../../platform/validation.js';
import { LoginMethod } from '../sessions/login-method.js';
import { UnfinishedLogin } from '../sessions/session-payloads.js';
import type { SessionsService } from '../sessions/sessions.service.js';
import type { LoggedInUser } from '../sessions/token-issuer.js';
import type { LastLogins } from '../users/last-logins.js';
import type { User } from '../users/user.js';
import { type Enrolment, type Evidence, invalidCredentials } from './evidence.js';
import { type LoginChecks, SECOND_FACTOR_REQUIRED } from './login-checks.js';
import type { LoginMethods } from './login-methods.js';
import { FAILED_LOGINS_FROM_ADDRESS, type LoginAudit } from './login.declarations.js';
import { loginMessages } from './login.messages.js';
import type { Proofs } from './proofs.js';
import type { Tickets } from './tickets.js';

export interface LoginAttempt {
  method: LoginMethod;
  /** The email or username that was given, if any. A failed login is recorded in the audit log for its user. */
  identifier?: string;
  /** For the second factor. Without it, a user who has one gets a ticket. */
  code?: Maybe<string>;
}

export interface Reauthentication {
  password?: Maybe<string>;
  emailCode?: Maybe<string>;
  passkey?: unknown;
  code?: Maybe<string>;
}

const METHOD_OF_FIELD = [
  ['password', LoginMethod.PASSWORD],
  ['emailCode', LoginMethod.EMAIL_CODE],
  ['passkey', LoginMethod.PASSKEY],
] as const;

const NOT_VERIFIED: Problem = {
  code: UserErrorCode.EMAIL_NOT_VERIFIED,
  field: null,
  text: loginMessages.emailNotVerified,
};

interface Dependencies extends Pick<Platform, 'database' | 'rateLimits' | 'metrics'> {
  sessions: SessionsService;
  loginMethods: LoginMethods;
  loginChecks: LoginChecks;
  tickets: Tickets;
  proofs: Proofs;
  lastLogins: LastLogins;
  audit: LoginAudit;
}

function wrongGuessIn(error: unknown): Problem | undefined {
  const [problem] = error instanceof InputError ? error.problems : [];
  return problem?.code === UserErrorCode.INVALID_CREDENTIALS ? problem : undefined;
}

/** Every way to log in ends here, so that none can skip a check. */
export class LoginService {
  constructor(private readonly deps: Dependencies) {}

  /**
   * Runs a login method, and starts a session if it succeeds. `identify` throws INVALID_CREDENTIALS for a wrong guess.
   * Throws `UnfinishedLogin` where a second factor or a verified email is missing.
   */
  async logIn(
    caller: Actor,
    { method, identifier = '', code }: LoginAttempt,
    identify: (actor: Actor) => Promise<Evidence | Enrolment>,
  ): Promise<LoggedInUser> {
    const { database, loginMethods, audit } = this.deps;
    loginMethods.requireOn(method);
    const actor = actingAs(caller, STRANGER);
    let evidence: Evidence | Enrolment | undefined;

    return this.counted(
      async () => {
        evidence = await this.limited(actor, () => identify(actor));
        return this.complete(caller, evidence, code);
      },
      ({ field }) => {
        const details: Record<string, string> =
          method === LoginMethod.PASSWORD ? { wrong: field ?? 'password' } : { method };
        return typeof evidence === 'object'
          ? audit.record(database.orm, actor, 'LOGIN_FAILED', evidence.userId, details)
          : audit.recordUnder(database.orm, actor, 'LOGIN_FAILED', identifier, details);
      },
    );
  }

  /** For a sign-up, which guesses nothing and has limits of its own. */
  completeSignUp(caller: Actor, enrol: Enrolment): Promise<LoggedInUser> {
    return this.complete(caller, enrol, null);
  }

  async completeWithTicket(caller: Actor, ticket: string, code: string): Promise<LoggedInUser> {
    const { database, loginMethods, loginChecks, tickets, audit } = this.deps;
    const actor = actingAs(caller, STRANGER);
    const finding = await this.limited(actor, () => tickets.try(ticket));
    loginMethods.requireOn(finding.method);

    return this.counted(
      () =>
        database.transaction(async (tx) => {
          const user = await loginChecks.lockActiveUser(tx, finding.userId);
          await tickets.use(tx, ticket);
          const methods = await loginChecks.passSecondFactor(tx, finding, code);
          if (!methods) throw new UnfinishedLogin(SECOND_FACTOR_REQUIRED, ticket);
          return this.start(tx, actor, await loginChecks.settle(tx, actor, user, finding), methods, 'LOGIN_SUCCEEDED');
        }),
      () => audit.record(database.orm, actor, 'LOGIN_FAILED', finding.userId, { wrong: 'code' }),
    );
  }

  /** The same checks as a login, for a user who has a session. Returns a proof. */
  async reauthenticate(actor: Actor, input: Reauthentication): Promise<string> {
    const { database, loginMethods, loginChecks, proofs, audit } = this.deps;
    const { id, sessionId } = requireUser(actor);
    const [given, another] = METHOD_OF_FIELD.filter(([field]) => input[field] != null);
    if (!given || another) throw InputError.of(UserErrorCode.INVALID, null, loginMessages.oneMethod);
    const [field, method] = given;
    loginMethods.requireOn(method);

    try {
      const evidence = await this.limited(actor, async () =>
        loginMethods.kindOf(method)?.recheck?.(actor, input[field]),
      );
      if (evidence?.userId !== id) throw invalidCredentials();
      return await database.transaction(async (tx) => {
        const user = await loginChecks.lockActiveUser(tx, id);
        await evidence.confirm?.(tx, user);
        if (!(await loginChecks.passSecondFactor(tx, evidence, input.code)))
          throw new InputError([SECOND_FACTOR_REQUIRED]);
        await loginChecks.settle(tx, actingAs(actor, STRANGER), user, { ...evidence, isOwnSession: true });
        await audit.record(tx, actor, 'REAUTHENTICATED', id, { method });
        return proofs.issue(tx, sessionId);
      });
    } catch (error) {
      if (wrongGuessIn(error)) await audit.record(database.orm, actor, 'REAUTHENTICATION_FAILED', id, { method });
      throw error;
    }
  }

  private async complete(caller: Actor, given: Evidence | Enrolment, code: Maybe<string>): Promise<LoggedInUser> {
    const { database, loginChecks, tickets, audit } = this.deps;
    const actor = actingAs(caller, STRANGER);
    const isNew = typeof given === 'function';

    // An unfinished login is committed too, since it has made a ticket, a mail or the account.
    const outcome = await database.transaction(async (tx) => {
      const evidence = isNew ? await given(tx) : given;
      const user = await loginChecks.lockActiveUser(tx, evidence.userId);
      await evidence.confirm?.(tx, user);
      const finding = { ...evidence, isOwnSession: caller.identity.kind === 'user' && caller.identity.id === user.id };

      if (await loginChecks.mustVerifyFirst(tx, user, finding)) {
        await (isNew ? audit.record(tx, actor, 'SIGNED_UP', user.id) : loginChecks.askToVerify(tx, actor, user));
        return new UnfinishedLogin(NOT_VERIFIED);
      }
      const methods = await loginChecks.passSecondFactor(tx, finding, code);
      if (!methods) return new UnfinishedLogin(SECOND_FACTOR_REQUIRED, await tickets.issue(tx, finding));
      const settled = await loginChecks.settle(tx, actor, user, finding);
      return this.start(tx, actor, settled, methods, isNew ? 'SIGNED_UP' : 'LOGIN_SUCCEEDED');
    });
    if (outcome instanceof UnfinishedLogin) throw outcome;
    return outcome;
  }

  private async start(
    tx: Transaction,
    actor: Actor,
    user: User,
    methods: LoginMethod[],
    action: 'LOGIN_SUCCEEDED' | 'SIGNED_UP',
  ): Promise<LoggedInUser> {
    const { sessions, proofs, lastLogins, audit } = this.deps;
    const loggedIn = await sessions.begin(tx, actor, user, methods);
    const { viewer, sessionId } = loggedIn;
    await lastLogins.record(tx, user.id);
    await audit.record(tx, viewer, action, user.id, { sessionId, methods: methods.join(' ') });
    return { ...loggedIn, proof: await proofs.issue(tx, sessionId) };
  }

  /** A guess counts against the caller's IP address, unless it is right. */
  private limited<Result>(actor: Actor, guess: () => Promise<Result>): Promise<Result> {
    const { rateLimits } = this.deps;
    const address = addressKey(actor);
    return rateLimits.inTurn(address, async () => {
      await rateLimits.count(FAILED_LOGINS_FROM_ADDRESS, address);
      const result = await guess();
      await rateLimits.refund(FAILED_LOGINS_FROM_ADDRESS, address);
      return result;
    });
  }

  /** `recordFailure` runs outside the login's transaction, which has been rolled back. */
  private async counted(
    attempt: () => Promise<LoggedInUser>,
    recordFailure: (problem: Problem) => Promise<void>,
  ): Promise<LoggedInUser> {
    const { logins } = this.deps.metrics;
    try {
      const loggedIn = await attempt();
      logins.inc({ outcome: 'success' });
      return loggedIn;
    } catch (error) {
      const problem = wrongGuessIn(error);
      if (problem) {
        logins.inc({ outcome: 'failure' });
        await recordFailure(problem);
      }
      throw error;
    }
  }
}
