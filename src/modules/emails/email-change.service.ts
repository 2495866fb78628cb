import { and, eq, gt, lte, ne, sql, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import { actingAs, type Actor, STRANGER } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import { DAY } from '../../platform/clock.js';
import type { Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import { accept, required } from '../../platform/validation.js';
import type { Proofs } from '../login/proofs.js';
import type { MailLinks } from '../mail/links.js';
import { invalidToken } from '../mail/mailed-tokens.js';
import type { Composer, Outbox, QueueMail } from '../mail/outbox.js';
import type { EmailClaims } from '../users/email-claims.js';
import { refuseTaken } from '../users/identifiers.js';
import { profileRules } from '../users/user-rules.js';
import type { AddressProof, UserObserver, UserReclaim, UserWrite } from '../users/user-observer.js';
import type { UserWriter } from '../users/user-writer.js';
import type { UsersService } from '../users/users.service.js';
import { emailRequests } from './email-requests.table.js';
import { type EmailAudit, MAILS_ASKED_BY_USER } from './emails.declarations.js';
import { changeConfirmationLetter } from './emails.letters.js';

const LIFETIME = DAY;

interface Dependencies extends Pick<Platform, 'database' | 'clock' | 'rateLimits'> {
  users: UsersService;
  writer: UserWriter;
  emailClaims: EmailClaims;
  proofs: Proofs;
  outbox: Outbox;
  mailLinks: MailLinks;
  audit: EmailAudit;
}

/** Changes an address only after a proof and a confirmation, so that the new one needs no probation. */
export class EmailChangeService implements UserObserver {
  private readonly queueMail: QueueMail;

  constructor(private readonly deps: Dependencies) {
    this.queueMail = deps.outbox.define('EMAIL_CHANGE_CONFIRMATION', this.compose);
  }

  /** Replaces the user's earlier request, if any. */
  async request(actor: Actor, rawEmail: string, proof: string): Promise<void> {
    const { users, proofs, outbox, rateLimits, audit, clock } = this.deps;
    const { id: userId } = requireUser(actor);
    outbox.requireSetUp();
    await users.withUser(actor, userId, async (user, tx) => {
      await proofs.use(tx, actor, proof);
      const checked = { email: required(profileRules.email)(rawEmail), username: null };
      const { email } = accept(await refuseTaken(tx, instantAt(clock()), checked, user));
      await rateLimits.count(MAILS_ASKED_BY_USER, userId);

      const id = uuidv7();
      await this.forget(tx, userId);
      await tx.insert(emailRequests).values({ id, userId, email, expiresAt: instantAt(clock() + LIFETIME) });
      await this.queueMail(tx, actor, { id: userId, email, aboutId: id });
      await audit.record(tx, actor, 'EMAIL_CHANGE_REQUESTED', userId);
    });
  }

  /** False if the token is not from such a request. It may be sent twice. */
  async confirm(caller: Actor, token: string): Promise<boolean> {
    const { database, users, writer, emailClaims, clock } = this.deps;
    const isOpen = and(eq(emailRequests.tokenHash, hashToken(token)), gt(emailRequests.expiresAt, instantAt(clock())));
    const [request] = await database.orm.select().from(emailRequests).where(isOpen);
    if (!request) return false;

    const actor = actingAs(caller, STRANGER);
    await users.withUser(actor, request.userId, async (user, tx) => {
      if ((await tx.$count(emailRequests, isOpen)) === 0) throw invalidToken();
      await emailClaims.trust(tx, user.id, { isReleasable: false });
      await writer.update(tx, actor, user, { email: request.email, emailVerified: true });
    });
    return true;
  }

  /** Whoever asked may since have lost the account. */
  async userChanged(tx: Transaction, { after, changedFields, locksOut }: UserWrite): Promise<void> {
    if (locksOut || changedFields.includes('password')) await this.forget(tx, after.id);
    else if (changedFields.includes('email'))
      await this.forget(tx, after.id, ne(emailRequests.email, after.email ?? ''));
  }

  userReclaimed(tx: Transaction, { user }: UserReclaim): Promise<void> {
    return this.forget(tx, user.id);
  }

  addressProved(tx: Transaction, { user }: AddressProof): Promise<void> {
    return this.forget(tx, user.id);
  }

  async personalData(userId: string): Promise<object> {
    const { email, expiresAt } = emailRequests;
    const [emailChangeRequest = null] = await this.deps.database.orm
      .select({ email, expiresAt })
      .from(emailRequests)
      .where(eq(emailRequests.userId, userId));
    return { emailChangeRequest };
  }

  removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    return deleteInBatches(database, emailRequests, lte(emailRequests.expiresAt, instantAt(clock())));
  }

  private async forget(tx: Transaction, userId: string, only?: SQL): Promise<void> {
    await tx.delete(emailRequests).where(and(eq(emailRequests.userId, userId), only));
  }

  private readonly compose: Composer = async ({ recipient: to, aboutId }, send) => {
    const { database, mailLinks } = this.deps;
    const token = randomToken();
    const { count } = await database.orm
      .update(emailRequests)
      .set({ tokenHash: hashToken(token) })
      .where(sql`${emailRequests.id} = ${aboutId}`);
    if (count > 0) await send(changeConfirmationLetter(mailLinks, to, token));
  };
}
