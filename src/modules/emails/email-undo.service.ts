import { and, eq, gt, ne } from 'drizzle-orm';
import { type Actor, addressKey, SYSTEM } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { MailLinks } from '../mail/links.js';
import { invalidToken, type MailedTokens } from '../mail/mailed-tokens.js';
import type { Composer, Outbox, QueueMail } from '../mail/outbox.js';
import type { EmailClaims } from '../users/email-claims.js';
import { type EmailChange, emailChanges } from '../users/email-claims.table.js';
import { isSameEmail } from '../users/email-spellings.js';
import { isIdentifiedBy } from '../users/identifiers.js';
import type { UserObserver, UserWrite } from '../users/user-observer.js';
import type { UserPatch, UserWriter } from '../users/user-writer.js';
import { userMessages } from '../users/users.messages.js';
import { users } from '../users/users.table.js';
import type { EmailReleaseService } from './email-release.service.js';
import { type EmailAudit, RESETS_FROM_ADDRESS } from './emails.declarations.js';
import { emailChangedLetter, undoLetter } from './emails.letters.js';
import { UNDO_TOKEN } from './token-kinds.js';

interface Dependencies extends Pick<Platform, 'clock' | 'rateLimits'> {
  writer: UserWriter;
  emailClaims: EmailClaims;
  emailRelease: EmailReleaseService;

  outbox: Outbox;
  mailLinks: MailLinks;
  mailedTokens: MailedTokens;
  audit: EmailAudit;
}

/** Tells a user's former address of the new one, with a link by which its owner can take the account back. */
export class EmailUndoService implements UserObserver {
  private readonly queueNotice: QueueMail;

  constructor(private readonly deps: Dependencies) {
    this.queueNotice = deps.outbox.define('EMAIL_CHANGED', this.compose);
  }

  async undo(caller: Actor, token: string): Promise<void> {
    const { rateLimits, mailedTokens, emailClaims, writer, audit, clock } = this.deps;
    await rateLimits.count(RESETS_FROM_ADDRESS, addressKey(caller));
    await mailedTokens.redeem(caller, [UNDO_TOKEN], token, async (tx, actor, user, { emailChangeId }) => {
      const change = await emailClaims.change(tx, emailChangeId);
      if (!change || change.expiresAt <= instantAt(clock())) throw invalidToken();

      // This restores a deleted user too. They deleted themselves: a deletion by an administrator voids the link.
      const isNameFree =
        (await tx.$count(users, and(isIdentifiedBy('username', user.username ?? ''), ne(users.id, user.id)))) === 0;
      const restored = await writer.update(tx, actor, user, {
        ...(await this.goBack(tx, actor, change)),
        ...{ deletedAt: null, username: isNameFree ? user.username : null },
        ...(change.hasNewPassword && { passwordHash: null, skipsNotice: true }),
      });
      await emailClaims.forgetChanges(tx, user.id, eq(emailChanges.leftAt, change.leftAt));

      await writer.reclaim(tx, { actor, user: restored, since: change.leftAt });
      await audit.record(tx, actor, 'EMAIL_CHANGE_UNDONE', user.id);
    });
  }

  /**
   * Returns the patch that gives the user their former address back. The caller must have shown that they get its mail.
   * Undo links that went to later addresses become void. Those to earlier ones stay, or a thief could void the owner's
   * link.
   */
  async goBack(tx: Transaction, actor: Actor, change: EmailChange): Promise<UserPatch> {
    const { emailClaims, emailRelease, writer } = this.deps;
    const { userId, formerEmail, wasVerified, wasReleasable, leftAt } = change;

    // After the probation anyone can take the address. A thief must not be able to block the undo by signing up with
    // it.
    const holderId = await emailClaims.holderOf(tx, formerEmail);
    const holder = holderId === null || holderId === userId ? null : await writer.lock(tx, actor, holderId);
    if (holder && !(await emailRelease.tryRelease(tx, actor, holder, formerEmail)))
      throw InputError.of(UserErrorCode.TAKEN, 'token', userMessages.emailTaken);

    await emailClaims.forgetChanges(tx, userId, gt(emailChanges.leftAt, leftAt));
    await emailClaims.trust(tx, userId, { isReleasable: wasReleasable });
    return { email: formerEmail, emailVerified: wasVerified };
  }

  async userChanged(tx: Transaction, { actor, before, after }: UserWrite): Promise<void> {
    // An unverified address gets no notice of a release, which its owner asked for, or of an undo: it may be anybody's.
    const isUntold = actor.identity.kind === 'stranger' && !before.emailVerified;
    if (isSameEmail(before.email, after.email) || isUntold) return;
    const { change } = await this.deps.emailClaims.of(tx, after.id);
    if (change) await this.queueNotice(tx, actor, { id: after.id, email: change.formerEmail, aboutId: change.id });
    if (!isSameEmail(before.email, change?.formerEmail ?? null)) await this.queueNotice(tx, actor, before);
  }

  private readonly compose: Composer = async ({ recipient: to, aboutId }, send) => {
    const { mailedTokens, emailClaims, writer, mailLinks } = this.deps;
    if (aboutId === null) return send(emailChangedLetter(to));

    await mailedTokens.mail(async (tx) => {
      const userId = (await emailClaims.change(tx, aboutId))?.userId;
      if (userId === undefined) return null;
      await writer.lock(tx, SYSTEM, userId);
      return {
        kind: UNDO_TOKEN,
        userId,
        emailChangeId: aboutId,
        send: (token): Promise<void> => send(undoLetter(mailLinks, to, token)),
      };
    });
  };
}
