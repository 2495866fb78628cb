import { and, arrayContains, eq, gte, lte, or, sql, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { authorize, may, requireToken } from '../../kernel/permissions.js';
import { DAY } from '../../platform/clock.js';
import { caseless } from '../../platform/database/columns.js';
import type { Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { type Instant, instantAt } from '../../platform/instant.js';
import { byAge, type Dated } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { pageOfTable, type PageRequest } from '../../platform/paging/paginate.js';
import { readInBatches } from '../../platform/paging/window.js';
import type { Platform } from '../../platform/platform.js';
import { accept, acceptId, eachOf, type Maybe, optional, required, uuid } from '../../platform/validation.js';
import { groupResource } from '../access/access-rules.js';
import { READ_ACCESS } from '../access/access.declarations.js';
import type { FormerIdentifiers } from '../audit/former-identifiers.js';
import type { MailLinks } from '../mail/links.js';
import type { Outbox, QueueMail } from '../mail/outbox.js';
import { identifierKey } from '../users/email-spellings.js';
import { holdsIdentifier } from '../users/identifiers.js';
import { profileRules } from '../users/user-rules.js';
import type { AddressProof, UserErasure, UserObserver, UserReclaim } from '../users/user-observer.js';
import { READ_USERS, WRITE_USERS } from '../users/users.declarations.js';
import { users } from '../users/users.table.js';
import { invitationComposer } from './invitation-mail.js';
import { authorizeInviter, requireMayOffer } from './invitation-rights.js';
import { hasStatus, type InvitationStatus, isUnanswered } from './invitation-status.js';
import {
  type InvitationAudit,
  INVITATIONS_BY_CALLER,
  INVITATIONS_TO_RECIPIENT,
  type InvitationSettings,
} from './invitations.declarations.js';
import { invitationMessages } from './invitations.messages.js';
import { type Invitation, invitations } from './invitations.table.js';

export const MOST_OFFERED = 50;
const KEPT_AFTER_EXPIRY = 30 * DAY;

export interface InvitationInput {
  email: string;
  groupIds?: Maybe<string[]>;
  roleIds?: Maybe<string[]>;
}

export interface InvitationRequest extends PageRequest {
  groupId?: Maybe<string>;
  status?: Maybe<InvitationStatus>;
}

interface Dependencies extends Pick<Platform<InvitationSettings>, 'database' | 'settings' | 'clock' | 'rateLimits'> {
  formerIdentifiers: FormerIdentifiers;
  outbox: Outbox;
  mailLinks: MailLinks;
  audit: InvitationAudit;
}

const idsRule = eachOf(uuid, MOST_OFFERED);

/** Sends, lists and revokes invitations. */
export class InvitationsService implements UserObserver {
  private readonly queueMail: QueueMail;

  constructor(private readonly deps: Dependencies) {
    this.queueMail = deps.outbox.define('INVITATION', invitationComposer(deps));
  }

  /** The answer is the same whether or not the address has an account. */
  async invite(actor: Actor, input: InvitationInput): Promise<Invitation> {
    authorizeInviter(actor, input.groupIds ?? []);
    const fields = accept({
      email: required(profileRules.email)(input.email),
      groupIds: idsRule(input.groupIds ?? []),
      roleIds: idsRule(input.roleIds ?? []),
    });
    return this.deps.database.transaction(async (tx) => {
      await requireMayOffer(tx, actor, fields);
      const row = { id: uuidv7(), ...fields, createdAt: this.now(), ...this.sentBy(actor) };
      return this.send(tx, actor, onlyRow(await tx.insert(invitations).values(row).returning()));
    });
  }

  /** The earlier link stops working, and the caller becomes the inviter. */
  resend(actor: Actor, id: string): Promise<Invitation> {
    return this.change(actor, id, async (tx, invitation) => {
      await requireMayOffer(tx, actor, invitation);
      const renewed = tx.update(invitations).set(this.sentBy(actor)).where(eq(invitations.id, invitation.id));
      return this.send(tx, actor, onlyRow(await renewed.returning()));
    });
  }

  revoke(actor: Actor, id: string): Promise<Invitation> {
    return this.change(actor, id, async (tx, invitation) =>
      onlyRow(await this.revokeAll(tx, actor, eq(invitations.id, invitation.id))),
    );
  }

  list(actor: Actor, request: InvitationRequest): Promise<Page<Invitation>> {
    const { groupId } = accept({ groupId: optional(uuid)(request.groupId) });
    if (groupId === null || !may(actor, READ_ACCESS, { resource: groupResource(groupId) }))
      authorize(actor, READ_USERS);
    return pageOfTable(this.deps.database.orm, invitations, request, {
      ordering: byAge('invitations', invitations, 'newest'),
      where: and(
        groupId === null ? undefined : arrayContains(invitations.groupIds, [groupId]),
        request.status ? hasStatus(request.status, this.now()) : undefined,
      ),
    });
  }

  /** Someone else may have sent these, to let themselves back in. */
  async userReclaimed(tx: Transaction, { actor, user, since }: UserReclaim): Promise<void> {
    await this.revokeAll(tx, actor, and(eq(invitations.inviterId, user.id), gte(invitations.sentAt, since)));
  }

  async addressProved(tx: Transaction, { actor, user }: AddressProof): Promise<void> {
    await this.revokeAll(tx, actor, eq(invitations.inviterId, user.id));
  }

  async userErasing(tx: Transaction, { user }: UserErasure): Promise<void> {
    for (const email of await this.deps.formerIdentifiers.emailsOf(tx, user))
      await tx.delete(invitations).where(holdsIdentifier(invitations.email, email));
    await tx.delete(invitations).where(and(eq(invitations.inviterId, user.id), isUnanswered));
  }

  personalData(userId: string): object {
    const { id, email, groupIds, roleIds, createdAt, acceptedAt, inviterId } = invitations;
    const { orm } = this.deps.database;
    const ordering = byAge('invitations', invitations);
    const ownEmail = sql`(select ${caseless(users.email)} from ${users} where ${users.id} = ${userId} and ${users.emailVerified})`;
    const isToUser = or(eq(invitations.userId, userId), eq(caseless(email), ownEmail));
    const received = (): PromiseLike<Dated[]> =>
      orm.select({ id, email, groupIds, roleIds, createdAt, acceptedAt }).from(invitations);
    const sent = (): PromiseLike<Dated[]> => orm.select({ id, groupIds, roleIds, createdAt }).from(invitations);
    return {
      invitations: readInBatches(received, isToUser, ordering),
      sentInvitations: readInBatches(sent, eq(inviterId, userId), ordering),
    };
  }

  removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    return deleteInBatches(database, invitations, lte(invitations.expiresAt, instantAt(clock() - KEPT_AFTER_EXPIRY)));
  }

  private async change(
    actor: Actor,
    id: string,
    work: (tx: Transaction, invitation: Invitation) => Promise<Invitation>,
  ): Promise<Invitation> {
    requireToken(actor);
    return this.deps.database.transaction(async (tx) => {
      const [invitation] = await tx
        .select()
        .from(invitations)
        .where(eq(invitations.id, acceptId(id)))
        .for('update');
      if (!may(actor, WRITE_USERS, { owner: invitation?.inviterId }))
        authorizeInviter(actor, invitation?.groupIds ?? []);
      if (!invitation) throw InputError.of(UserErrorCode.NOT_FOUND, 'id', invitationMessages.notFound);
      if (invitation.acceptedAt !== null || invitation.revokedAt !== null)
        throw InputError.of(UserErrorCode.INVALID, 'id', invitationMessages.isClosed);
      return work(tx, invitation);
    });
  }

  private async send(tx: Transaction, actor: Actor, invitation: Invitation): Promise<Invitation> {
    const { outbox, rateLimits, audit } = this.deps;
    const { id, email, inviterId, groupIds, roleIds } = invitation;
    outbox.requireSetUp();
    await rateLimits.count(INVITATIONS_BY_CALLER, inviterId);
    await rateLimits.count(INVITATIONS_TO_RECIPIENT, `${inviterId} ${identifierKey(email)}`);
    await this.queueMail(tx, actor, { id: null, email, aboutId: id });
    await audit.record(tx, actor, 'INVITATION_SENT', id, { groupIds: groupIds.join(' '), roleIds: roleIds.join(' ') });
    return invitation;
  }

  private async revokeAll(tx: Transaction, actor: Actor, which: SQL | undefined): Promise<Invitation[]> {
    const revoked = await tx
      .update(invitations)
      .set({ revokedAt: this.now() })
      .where(and(which, isUnanswered))
      .returning();
    await this.deps.audit.record(
      tx,
      actor,
      'INVITATION_REVOKED',
      revoked.map(({ id }) => id),
    );
    return revoked;
  }

  private sentBy({ identity }: Actor): Pick<Invitation, 'inviterId' | 'tokenHash' | 'sentAt' | 'expiresAt'> {
    if (identity.id === null) throw new Error('Only a user or an API key can invite');
    const expiresAt = instantAt(this.deps.clock() + this.deps.settings.INVITATION_LIFETIME);
    return { inviterId: identity.id, tokenHash: null, sentAt: this.now(), expiresAt };
  }

  private now(): Instant {
    return instantAt(this.deps.clock());
  }
}
