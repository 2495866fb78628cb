import type DataLoader from 'dataloader';
import { and, eq, getTableColumns, inArray } from 'drizzle-orm';
import { type Actor, isOrCameFrom } from '../../kernel/actor.js';
import { authorize, requireToken, requireUser } from '../../kernel/permissions.js';
import { batchLoader } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import { acceptId, type Maybe } from '../../platform/validation.js';
import type { AccessGuard } from '../access/access-guard.js';
import type { LoginMethods, MethodKind } from '../login/login-methods.js';
import type { Proofs } from '../login/proofs.js';
import type { Tickets } from '../login/tickets.js';
import { openMailbox } from '../mail/mailboxes.js';
import type { SecurityNotices, SendNotice } from '../mail/security-notices.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { SessionsService } from '../sessions/sessions.service.js';
import type { EmailClaims } from '../users/email-claims.js';
import { isSameEmail } from '../users/email-spellings.js';
import type { UserWriter } from '../users/user-writer.js';
import type { User } from '../users/user.js';
import { WRITE_USERS } from '../users/users.declarations.js';
import type { UsersService } from '../users/users.service.js';
import { type IdentityLinks, providerOf } from './identity-links.js';
import { providerMessages } from './identity-providers.messages.js';
import { identities, identityProviders, type LinkedIdentity } from './identity-providers.table.js';
import type { Assertion } from './provider-kinds.js';
import { vouchedEmail } from './provider-rules.js';
import type { CodeClaim, Visits } from './visits.js';

interface Dependencies extends Pick<Platform, 'database'> {
  users: UsersService;
  writer: UserWriter;
  emailClaims: EmailClaims;
  guard: AccessGuard;
  sessions: SessionsService;
  loginMethods: LoginMethods;
  proofs: Proofs;
  tickets: Tickets;
  notices: SecurityNotices;
  links: IdentityLinks;
  visits: Visits;
}

function identityNotFound(): InputError {
  return InputError.of(UserErrorCode.NOT_FOUND, 'id', providerMessages.identityNotFound);
}

/** Whether a vouched address is the user's present one, which still has to be verified and may open the account. */
export async function wouldVerify(db: Queryable, claims: EmailClaims, user: User, email: string): Promise<boolean> {
  if (user.emailVerified || !isSameEmail(user.email, email)) return false;
  return (await openMailbox(db, claims, user, email)) !== null;
}

/** A user's identities, and how they come and go. */
export class IdentitiesService implements MethodKind {
  readonly method = LoginMethod.PROVIDER;
  private readonly byUser: DataLoader<string, LinkedIdentity[]>;
  private readonly notices: Record<'linked' | 'unlinked', SendNotice>;

  constructor(private readonly deps: Dependencies) {
    this.notices = {
      linked: deps.notices.define('IDENTITY_LINKED', providerMessages.linkedNotice),
      unlinked: deps.notices.define('IDENTITY_UNLINKED', providerMessages.unlinkedNotice),
    };
    const { slug: providerSlug, name: providerName } = identityProviders;
    this.byUser = batchLoader(
      (ids) =>
        deps.database.orm
          .select({ ...getTableColumns(identities), providerSlug, providerName })
          .from(identities)
          .innerJoin(identityProviders, eq(identityProviders.id, identities.providerId))
          .where(isAnyOf(identities.userId, ids))
          .orderBy(identities.id),
      ({ userId }) => userId,
      (rows) => rows,
    );
  }

  async of(actor: Actor, userId: string): Promise<LinkedIdentity[] | null> {
    return (await this.deps.guard.mayChange(actor, userId)) ? this.byUser.load(userId) : null;
  }

  /**
   * Only the page that began the visit has the verifier, and only the user has the proof. So neither a link nor a code
   * that someone else has sent can join the wrong two accounts.
   */
  async link(actor: Actor, claim: CodeClaim, proof: string): Promise<LinkedIdentity> {
    const { users, writer, emailClaims, loginMethods, proofs, visits } = this.deps;
    const { id } = requireUser(actor);
    loginMethods.requireOn(this.method);
    return users.withUser(actor, id, async (user, tx) => {
      await proofs.use(tx, actor, proof);
      const assertion = await visits.read(tx, claim);
      const email = vouchedEmail(await providerOf(tx, assertion), assertion);
      await visits.use(tx, claim);
      const identity = await this.attach(tx, actor, user, assertion);
      if (email !== null && (await wouldVerify(tx, emailClaims, user, email)))
        await writer.update(tx, actor, user, { emailVerified: true });
      return identity;
    });
  }

  async unlink(actor: Actor, rawId: string, proof: Maybe<string>): Promise<void> {
    const { database, users, sessions, loginMethods, proofs, tickets, links } = this.deps;
    requireToken(actor);
    const isIt = eq(identities.id, acceptId(rawId));
    const [identity] = await database.orm.select().from(identities).where(isIt);
    if (!identity) throw identityNotFound();
    authorize(actor, WRITE_USERS, { owner: identity.userId });

    await users.withUser(actor, identity.userId, async (user, tx) => {
      const isOwn = isOrCameFrom(actor, user.id);
      if (isOwn) await proofs.use(tx, actor, proof);
      if (!(await links.unlink(tx, actor, isIt))) throw identityNotFound();
      if (isOwn) await loginMethods.requireOneLeft(tx, user);
      await tickets.voidAll(tx, user.id);
      await sessions.endOthers(tx, actor, user.id);
      await this.notices.unlinked(tx, actor, user);
    });
  }

  async isOpenTo(tx: Transaction, { id }: User): Promise<boolean> {
    const enabled = tx
      .select({ id: identityProviders.id })
      .from(identityProviders)
      .where(eq(identityProviders.isEnabled, true));
    return (await tx.$count(identities, and(eq(identities.userId, id), inArray(identities.providerId, enabled)))) > 0;
  }

  /** An identity joins an account only here, after the second factor and after a stranger's ways in have gone. */
  async finish(tx: Transaction, actor: Actor, user: User, assertion: unknown): Promise<User> {
    await this.attach(tx, actor, user, assertion as Assertion);
    return user;
  }

  async personalData(userId: string): Promise<object> {
    return { identities: await this.byUser.load(userId) };
  }

  private async attach(tx: Transaction, actor: Actor, user: User, assertion: Assertion): Promise<LinkedIdentity> {
    const { identity, isNew } = await this.deps.links.link(tx, actor, user.id, assertion);
    if (isNew) await this.notices.linked(tx, actor, user);
    return identity;
  }
}
