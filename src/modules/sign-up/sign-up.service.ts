import { actingAs, addressKey, STRANGER, type Actor } from '../../kernel/actor.js';
import { ApiError } from '../../platform/errors.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import type { Platform } from '../../platform/platform.js';
import { Refusal, type Maybe } from '../../platform/validation.js';
import type { EmailVerificationService } from '../emails/email-verification.service.js';
import type { LoginService } from '../login/login.service.js';
import type { LoggedInUser } from '../sessions/sessions.service.js';
import type { EmailClaims } from '../users/email-claims.js';
import type { ProfileInput } from '../users/user-rules.js';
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

interface Dependencies extends Pick<Platform<SignUpSettings>, 'database' | 'settings' | 'rateLimits'> {
  users: UsersService;
  emailClaims: EmailClaims;
  login: LoginService;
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
    const { database, settings, rateLimits, users, login, gate, challenges, emailVerification } = this.deps;
    const actor = actingAs(caller, STRANGER);
    if (settings.SIGNUP === 'closed') throw new ApiError('FORBIDDEN', signUpMessages.signUpClosed);
    await rateLimits.count(SIGN_UPS_FROM_ADDRESS, addressKey(actor));
    await gate.admit(actor);
    const nonce = settings.SIGNUP === 'challenge' ? await challenges.verify(input.challenge) : null;

    const prepared = await users.prepare(
      input,
      input.email.trim() ? {} : { email: new Refusal(inputMessages.required) },
    );
    return database.transaction(async (tx) => {
      if (nonce !== null) await challenges.use(tx, nonce);
      const user = await users.register(tx, actor, prepared);
      await this.deps.emailClaims.trust(tx, user.id, { isReleasable: true });
      await emailVerification.queueMail(tx, actor, user);
      return login.completeSignUp(tx, actor, { userId: user.id, method: 'password', isMultiFactor: false });
    });
  }
}
