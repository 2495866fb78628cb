import type { Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { joined, type Message } from '../../platform/messages/message.js';
import type { Platform } from '../../platform/platform.js';
import type { EmailClaims } from '../users/email-claims.js';
import type { User } from '../users/user.js';
import { NOTICE_MAIL, NOTICES_TO_USER } from './mail.declarations.js';
import { mailMessages } from './mail.messages.js';
import { mailboxesOf } from './mailboxes.js';
import type { Outbox } from './outbox.js';

export type SendNotice = (tx: Transaction, actor: Actor, user: User) => Promise<void>;

/** Tells users by mail that their credentials have changed, so that they notice when it was someone else. */
export class SecurityNotices {
  constructor(private readonly deps: Pick<Platform, 'rateLimits'> & { outbox: Outbox; emailClaims: EmailClaims }) {}

  /** Adds a kind of notice, whose name must never change. It goes to every address at which the user is reached. */
  define(kind: string, subject: Message): SendNotice {
    const { rateLimits, outbox, emailClaims } = this.deps;
    const text = joined([subject, mailMessages.afterNotice], '');
    const queue = outbox.define(kind, ({ recipient }, send) =>
      send({ to: recipient, subject, text, template: NOTICE_MAIL }),
    );

    return async (tx, actor, user) => {
      // The address may be someone else's, so do not flood it. Past the limit, only the notice is dropped.
      if (!(await rateLimits.allows(NOTICES_TO_USER, user.id))) return;
      for (const { email } of await mailboxesOf(tx, emailClaims, user)) await queue(tx, actor, { id: user.id, email });
    };
  }
}
