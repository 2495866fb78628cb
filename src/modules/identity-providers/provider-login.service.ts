import { eq } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import type { Maybe } from '../../platform/validation.js';
import type { Enrolment, Evidence } from '../login/evidence.js';
import type { LoginSettings } from '../login/login.declarations.js';
import type { LoginService } from '../login/login.service.js';
import { openMailbox } from '../mail/mailboxes.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { LoggedInUser } from '../sessions/token-issuer.js';
import type { SignUpService } from '../sign-up/sign-up.service.js';
import type { EmailClaims } from '../users/email-claims.js';
import { generatedUsername } from '../users/identifiers.js';
import type { User } from '../users/user.js';
import type { UsersService } from '../users/users.service.js';
import { userColumns, users } from '../users/users.table.js';
import { wouldVerify } from './identities.service.js';
import { type IdentityLinks, ownerOf, providerOf } from './identity-links.js';
import { providerMessages } from './identity-providers.messages.js';
import type { Assertion } from './provider-kinds.js';
import { vouchedEmail } from './provider-rules.js';
import type { CodeClaim, Visits } from './visits.js';

interface Dependencies extends Pick<Platform<LoginSettings>, 'database' | 'settings'> {
  users: UsersService;
  emailClaims: EmailClaims;
  login: LoginService;
  signUp: SignUpService;
  links: IdentityLinks;
  visits: Visits;
}

/** What a provider has said, as it reaches a login. */
interface Arrival {
  assertion: Assertion;
  /** For SIGNUP=challenge. */
  challenge: Maybe<string>;
  /** Has to be used up. */
  claim?: CodeClaim;
}

function noActiveAccount(): InputError {
  return InputError.of(UserErrorCode.INVALID_CREDENTIALS, null, providerMessages.noActiveAccount);
}

/** Finds or makes the account of someone whom a provider has identified. */
export class ProviderLoginService {
  constructor(private readonly deps: Dependencies) {}

  /** For a browser that has just come back. */
  withAssertion(caller: Actor, assertion: Assertion, challenge: Maybe<string>): Promise<LoggedInUser> {
    return this.logIn(caller, () => Promise.resolve({ assertion, challenge }));
  }

  withCode(caller: Actor, claim: CodeClaim, challenge: Maybe<string>): Promise<LoggedInUser> {
    const { database, visits } = this.deps;
    return this.logIn(caller, async () => ({ assertion: await visits.read(database.orm, claim), challenge, claim }));
  }

  private async logIn(caller: Actor, arrive: () => Promise<Arrival>): Promise<LoggedInUser> {
    try {
      return await this.deps.login.logIn(caller, { method: LoginMethod.PROVIDER }, async (actor) =>
        this.identify(actor, await arrive()),
      );
    } catch (error) {
      // The usual text speaks of a password.
      const isRefused = error instanceof InputError && error.problems[0]?.code === UserErrorCode.INVALID_CREDENTIALS;
      throw isRefused ? noActiveAccount() : error;
    }
  }

  private async identify(actor: Actor, arrival: Arrival): Promise<Evidence | Enrolment> {
    const { database, emailClaims } = this.deps;
    const { orm } = database;
    const { assertion } = arrival;
    const email = vouchedEmail(await providerOf(orm, assertion), assertion);

    const owner = await this.userOf(await ownerOf(orm, assertion));
    if (owner) {
      const isProof = email !== null && (await wouldVerify(orm, emailClaims, owner, email));
      return this.evidence(owner.id, arrival, isProof ? email : null);
    }
    const holder = email === null ? null : await this.userOf(await emailClaims.holderOf(orm, email));
    if (email !== null && holder && (await openMailbox(orm, emailClaims, holder, email)))
      return this.evidence(holder.id, arrival, email);
    return this.enrolment(actor, arrival, email !== null);
  }

  /** It rests on the proved address if there is one, and otherwise on the identity being linked. */
  private evidence(userId: string, { assertion, claim }: Arrival, provedEmail: string | null): Evidence {
    return {
      userId,
      method: LoginMethod.PROVIDER,
      isMultiFactor: false,
      details: assertion,
      ...(provedEmail !== null && { provedEmail }),
      confirm: async (tx): Promise<void> => {
        await providerOf(tx, assertion);
        if (claim) await this.deps.visits.use(tx, claim);
        if (provedEmail === null && (await ownerOf(tx, assertion)) !== userId) throw noActiveAccount();
      },
    };
  }

  private async enrolment(actor: Actor, arrival: Arrival, emailVerified: boolean): Promise<Enrolment> {
    const { database, settings, users, emailClaims, signUp, links } = this.deps;
    const { assertion, challenge } = arrival;
    const { email, firstName, lastName } = assertion;
    // First, so that this tells no more about who has an account than `signUp` does.
    const register = await signUp.admit(actor, challenge);
    if (email === null && settings.REQUIRE_VERIFIED_EMAIL)
      throw InputError.of(UserErrorCode.EMAIL_NOT_VERIFIED, null, providerMessages.emailNeeded);
    if (email !== null && (await emailClaims.holderOf(database.orm, email)) !== null)
      throw InputError.of(UserErrorCode.TAKEN, null, providerMessages.linkFirst);

    const username = email === null ? generatedUsername() : null;
    const prepared = await users.prepare({ email, username, firstName, lastName });
    return async (tx) => {
      const { id } = await register(tx, { ...prepared, emailVerified });
      // Already here, since the login stops short if the address has to be verified first.
      await links.link(tx, actor, id, assertion);
      return this.evidence(id, arrival, null);
    };
  }

  private async userOf(id: string | null): Promise<User | null> {
    if (id === null) return null;
    return (await this.deps.database.orm.select(userColumns).from(users).where(eq(users.id, id)))[0] ?? null;
  }
}
