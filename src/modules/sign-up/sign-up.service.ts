import { actingAs, addressKey, STRANGER, type Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { ApiError } from '../../platform/errors.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import type { Platform } from '../../platform/platform.js';
import { Refusal, type Maybe } from '../../platform/validation.js';
import type { EmailVerificationService } from '../emails/email-verification.service.js';
import type { LoginMethods } from '../login/login-methods.js';
import type { LoginService } from '../login/login.service.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { LoggedInUser } from '../sessions/token-issuer.js';
import type { EmailClaims } from '../users/email-claims.js';
import type { ProfileInput } from '../users/user-rules.js';
import type { UserPatch } from '../users/user-writer.js';
import type { User } from '../users/user.js';
import type { UsersService } from '../users/users.service.js';
import type { Challenges } from './challenges.js';
import type { CountryGate } from './country-gate.js';
import { SIGN_UPS_FROM_ADDRESS, type SignUpSettings } from './sign-up.declarations.js';
import { signUpMessages } from './sign-up.messages.js';

export interface Registration extends Omit<ProfileInput, 'department'> {
  email: string;
  password: string;
  challenge?: Maybe<string>;
}

/** Stores a user from `UsersService.prepare`. An email that is not marked as verified gets a verification mail. */
export type Register = (tx: Transaction, prepared: UserPatch) => Promise<User>;

interface Dependencies extends Pick<Platform<SignUpSettings>, 'database' | 'settings' | 'rateLimits'> {
  users: UsersService;
  emailClaims: EmailClaims;
  login: LoginService;
  loginMethods: LoginMethods;
  gate: CountryGate;
  challenges: Challenges;
  emailVerification: EmailVerificationService;
}

export class SignUpService {
  constructor(private readonly deps: Dependencies) {}

  async challenge(): Promise<string | null> {
    return this.deps.settings.SIGNUP === 'challenge' ? this.deps.challenges.create() : null;
  }

  /** All checks on who may sign up come first, since hashing the password is slow. */
  async signUp(caller: Actor, input: Registration): Promise<LoggedInUser> {
    const { users, login, loginMethods } = this.deps;
    loginMethods.requireOn(LoginMethod.PASSWORD);
    const register = await this.admit(caller, input.challenge);
    const prepared = await users.prepare(
      input,
      input.email.trim() ? {} : { email: new Refusal(inputMessages.required) },
    );
    return login.completeSignUp(caller, async (tx) => {
      const { id: userId } = await register(tx, prepared);
      return { userId, method: LoginMethod.PASSWORD, isMultiFactor: false };
    });
  }

  /** Every method that makes an account for a stranger goes through here. Throws unless the caller may have one. */
  async admit(caller: Actor, challenge: Maybe<string>): Promise<Register> {
    const { settings, rateLimits, users, emailClaims, gate, challenges, emailVerification } = this.deps;
    const actor = actingAs(caller, STRANGER);
    if (settings.SIGNUP === 'closed') throw new ApiError('FORBIDDEN', signUpMessages.signUpClosed);
    await rateLimits.count(SIGN_UPS_FROM_ADDRESS, addressKey(actor));
    await gate.admit(actor);
    const nonce = settings.SIGNUP === 'challenge' ? await challenges.verify(challenge) : null;

    return async (tx, prepared) => {
      if (nonce !== null) await challenges.use(tx, nonce);
      const user = await users.register(tx, actor, prepared);
      if (user.emailVerified || user.email === null) return user;
      await emailClaims.trust(tx, user.id, { isReleasable: true });
      await emailVerification.queueMail(tx, actor, user);
      return user;
    };
  }
}
