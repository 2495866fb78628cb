import { and, eq, type SQL } from 'drizzle-orm';
import { actingAs, type Actor, STRANGER } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { takeLock } from '../../platform/database/locks.js';
import { ApiError, InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Message } from '../../platform/messages/message.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken } from '../../platform/secrets.js';
import { accept, type Maybe } from '../../platform/validation.js';
import type { GroupsService } from '../access/groups.service.js';
import type { RolesService } from '../access/roles.service.js';
import type { LoginMethods, MethodKind } from '../login/login-methods.js';
import type { LoginService } from '../login/login.service.js';
import { openMailbox } from '../mail/mailboxes.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { LoggedInUser } from '../sessions/token-issuer.js';
import type { EmailClaims } from '../users/email-claims.js';
import { isSameEmail } from '../users/email-spellings.js';
import { passwordRule } from '../users/passwords/password-rule.js';
import type { Passwords } from '../users/passwords/passwords.js';
import type { UserWriter } from '../users/user-writer.js';
import type { User } from '../users/user.js';
import type { UsersService } from '../users/users.service.js';
import { isActiveUser, userColumns, users } from '../users/users.table.js';
import { authorizeInviter, type Inviters } from './invitation-rights.js';
import { hasStatus, InvitationStatus } from './invitation-status.js';
import type { InvitationAudit } from './invitations.declarations.js';
import { invitationMessages } from './invitations.messages.js';
import { type Invitation, invitations } from './invitations.table.js';

interface Dependencies extends Pick<Platform, 'database' | 'clock'> {
  users: UsersService;
  writer: UserWriter;
  passwords: Passwords;
  emailClaims: EmailClaims;
  groups: GroupsService;
  roles: RolesService;
  inviters: Inviters;
  login: LoginService;
  loginMethods: LoginMethods;
  audit: InvitationAudit;
}

export interface InvitationPreview {
  email: string;
  needsLogin: boolean;
}

/** What is kept of an acceptance while a second factor is awaited. */
interface Details {
  tokenHash: string;
  passwordHash?: string | undefined;
}

const refusal = (text: Message): InputError => InputError.of(UserErrorCode.INVALID_TOKEN, 'token', text);
const logInFirst = (): InputError => InputError.of(UserErrorCode.TAKEN, 'token', invitationMessages.logInFirst);

/** Accepts invitations. For someone who is not logged in, that is a login method. */
export class AcceptanceService implements MethodKind {
  readonly method = LoginMethod.INVITATION;

  constructor(private readonly deps: Dependencies) {}

  /** Null for a token that does not work. */
  async preview(token: string): Promise<InvitationPreview | null> {
    const { orm } = this.deps.database;
    const [invitation] = await orm
      .select()
      .from(invitations)
      .where(this.isPending(hashToken(token)));
    if (!invitation) return null;
    const holderId = await this.deps.emailClaims.holderOf(orm, invitation.email);
    return {
      email: invitation.email,
      needsLogin: holderId !== null && !(await this.canTakeOver(orm, holderId, invitation.email)),
    };
  }

  /** For a user who is logged in. Their session stays as it is. */
  acceptAsUser(caller: Actor, token: string): Promise<User> {
    return this.deps.users.withUser(caller, requireUser(caller).id, async (user, tx) => {
      const { email } = await this.redeem(tx, caller, user, hashToken(token));
      if (!isSameEmail(user.email, email))
        throw InputError.of(UserErrorCode.INVALID, 'token', invitationMessages.otherAddress);
      return this.deps.writer.update(tx, actingAs(caller, STRANGER), user, { emailVerified: true });
    });
  }

  /** Neither SIGNUP nor the country gate applies. */
  logIn(caller: Actor, token: string, password: Maybe<string>): Promise<LoggedInUser> {
    const { database, emailClaims, login } = this.deps;
    return login.logIn(caller, { method: this.method }, async (actor) => {
      const preview = await this.preview(token);
      if (!preview) throw refusal(invitationMessages.invalidToken);
      const { email, needsLogin } = preview;
      if (needsLogin) throw logInFirst();

      const [tokenHash, passwordHash] = [hashToken(token), await this.hashOf(password)];
      const shared = { method: this.method, isMultiFactor: false, provedEmail: email };
      const userId = await emailClaims.holderOf(database.orm, email);
      if (userId !== null) {
        const confirm = async (tx: Transaction): Promise<void> => {
          if (!(await this.canTakeOver(tx, userId, email))) throw logInFirst();
        };
        return { ...shared, userId, details: { tokenHash, passwordHash }, confirm };
      }
      const prepared = { ...(await this.deps.users.prepare({ email })), emailVerified: true, passwordHash };
      return async (tx) => ({
        ...shared,
        userId: (await this.deps.users.register(tx, actor, prepared)).id,
        details: { tokenHash },
      });
    });
  }

  async finish(tx: Transaction, actor: Actor, user: User, details: unknown): Promise<User> {
    const { tokenHash, passwordHash } = details as Details;
    await this.redeem(tx, actor, user, tokenHash);
    return this.deps.writer.update(tx, actor, user, { passwordHash, skipsNotice: true });
  }

  /** A link works once. */
  isOpenTo(): Promise<boolean> {
    return Promise.resolve(false);
  }

  /** Only an account that gave itself the address and never verified it. Any other is its owner's to log in to. */
  private async canTakeOver(db: Queryable, userId: string, email: string): Promise<boolean> {
    const [user] = await db
      .select(userColumns)
      .from(users)
      .where(and(eq(users.id, userId), isActiveUser));
    return Boolean(user && (await openMailbox(db, this.deps.emailClaims, user, email))?.isReleasable);
  }

  private async hashOf(rawPassword: Maybe<string>): Promise<string | undefined> {
    if (rawPassword == null) return undefined;
    this.deps.loginMethods.requireOn(LoginMethod.PASSWORD);
    return this.deps.passwords.hash(accept({ password: passwordRule(rawPassword) }).password);
  }

  /** Uses the invitation up, and gives what it offers in the inviter's name, with the rights that they have now. */
  private async redeem(tx: Transaction, actor: Actor, { id: userId }: User, tokenHash: string): Promise<Invitation> {
    const { groups, roles, inviters, audit, clock } = this.deps;
    const [invitation] = await tx
      .update(invitations)
      .set({ acceptedAt: instantAt(clock()), userId })
      .where(this.isPending(tokenHash))
      .returning();
    if (!invitation) throw refusal(invitationMessages.invalidToken);

    // Taken before the inviter's rights are read, so that they cannot lose them in between.
    await takeLock(tx, 'access');
    const inviter = await inviters.find(tx, invitation.inviterId);
    if (!inviter) throw refusal(invitationMessages.noLongerOffered);
    try {
      authorizeInviter(inviter, invitation.groupIds);
      for (const groupId of invitation.groupIds) await groups.addMembers(inviter, groupId, [userId], tx);
      for (const roleId of invitation.roleIds) await roles.grant(inviter, { roleId, userId }, tx);
    } catch (error) {
      const isRefused = error instanceof InputError || (error instanceof ApiError && error.code === 'FORBIDDEN');
      throw isRefused ? refusal(invitationMessages.noLongerOffered) : error;
    }
    await audit.record(tx, actor, 'INVITATION_ACCEPTED', userId, { invitationId: invitation.id });
    return invitation;
  }

  private isPending(tokenHash: string): SQL | undefined {
    return and(eq(invitations.tokenHash, tokenHash), hasStatus(InvitationStatus.PENDING, instantAt(this.deps.clock())));
  }
}
