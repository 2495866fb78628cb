import type { Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import type { Catalogue } from '../../platform/messages/catalogue.js';
import type { Platform } from '../../platform/platform.js';
import type { EmailClaims } from '../users/email-claims.js';
import type { UserObserver, UserWrite } from '../users/user-writer.js';
import type { User } from '../users/user.js';
import { mailboxesOf } from './mailboxes.js';
import type { Composer, Outbox, QueueMail } from './outbox.js';

const NOTICES = {
  PASSWORD_CHANGED: (m: Catalogue): string => m.passwordNotice,
  SECOND_FACTOR_ENABLED: (m: Catalogue): string => m.secondFactorOnNotice,
  SECOND_FACTOR_DISABLED: (m: Catalogue): string => m.secondFactorOffNotice,
  RECOVERY_CODES_RENEWED: (m: Catalogue): string => m.recoveryCodesNotice,
};

export type Notice = keyof typeof NOTICES;

/** Tells users by mail that their credentials have changed, so that they notice when it was someone else. */
export class SecurityNotices implements UserObserver {
  private readonly queues = new Map<string, QueueMail>();

  constructor(private readonly deps: Pick<Platform, 'rateLimits'> & { outbox: Outbox; emailClaims: EmailClaims }) {
    for (const [kind, subject] of Object.entries(NOTICES)) {
      const compose: Composer = ({ recipient }, m, send) =>
        send({ to: recipient, subject: subject(m), text: m.noticeText(subject(m)) });
      this.queues.set(kind, deps.outbox.define(kind, compose));
    }
  }

  async send(tx: Transaction, actor: Actor, user: User, notice: Notice): Promise<void> {
    // The address may be a stranger's, which this must not flood. The change itself is never refused for it.
    if (!(await this.deps.rateLimits.allows('noticesToUser', user.id))) return;
    for (const { email } of await mailboxesOf(tx, this.deps.emailClaims, user))
      await this.queues.get(notice)?.(tx, actor, { id: user.id, email });
  }

  async userChanged(tx: Transaction, { actor, after, changedFields, skipsNotice }: UserWrite): Promise<void> {
    if (changedFields.includes('password') && !skipsNotice) await this.send(tx, actor, after, 'PASSWORD_CHANGED');
  }
}
