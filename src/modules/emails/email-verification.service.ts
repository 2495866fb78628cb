import type { Actor } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import type { MailLinks } from '../mail/links.js';
import { lockMailbox } from '../mail/mailboxes.js';
import type { MailedTokens } from '../mail/mailed-tokens.js';
import type { Composer, Outbox, QueueMail } from '../mail/outbox.js';
import type { EmailClaims } from '../users/email-claims.js';
import { isSameEmail } from '../users/email-spellings.js';
import type { UserQueries } from '../users/user-queries.service.js';
import type { UserObserver, UserWrite } from '../users/user-observer.js';
import type { UserWriter } from '../users/user-writer.js';
import type { User } from '../users/user.js';
import type { EmailChangeService } from './email-change.service.js';
import { MAILS_ASKED_BY_USER } from './emails.declarations.js';
import { verificationLetter } from './emails.letters.js';
import { emailMessages } from './emails.messages.js';
import { VERIFICATION_TOKEN } from './token-kinds.js';

interface Dependencies extends Pick<Platform, 'database' | 'rateLimits'> {
  writer: UserWriter;
  userQueries: UserQueries;
  emailClaims: EmailClaims;
  emailChange: EmailChangeService;
  outbox: Outbox;
  mailLinks: MailLinks;
  mailedTokens: MailedTokens;
}

export class EmailVerificationService implements UserObserver {
  readonly queueMail: QueueMail;

  constructor(private readonly deps: Dependencies) {
    this.queueMail = deps.outbox.define('EMAIL_VERIFICATION', this.compose);
  }

  async request(actor: Actor): Promise<void> {
    const { database, rateLimits, outbox, userQueries } = this.deps;
    const { id } = requireUser(actor);
    outbox.requireSetUp();
    await rateLimits.count(MAILS_ASKED_BY_USER, id);

    const user = await userQueries.me(actor);
    if (!user?.email) throw InputError.of(UserErrorCode.INVALID, null, emailMessages.noEmail);
    if (!user.emailVerified) await database.transaction((tx) => this.queueMail(tx, actor, user));
  }

  /** For a user who cannot log in to ask for it. Past the limit, the earlier mails have to do. */
  async remind(tx: Transaction, actor: Actor, user: User): Promise<void> {
    if (await this.deps.rateLimits.allows(MAILS_ASKED_BY_USER, user.id)) await this.queueMail(tx, actor, user);
  }

  /** The token is not used up, since a page may well send it twice. */
  async verify(caller: Actor, token: string): Promise<void> {
    const { mailedTokens, writer, emailChange } = this.deps;
    if (await emailChange.confirm(caller, token)) return;
    await mailedTokens.redeem(caller, [VERIFICATION_TOKEN], token, (tx, actor, user) =>
      writer.update(tx, actor, user, { emailVerified: true }),
    );
  }

  async userChanged(tx: Transaction, { actor, before, after }: UserWrite): Promise<void> {
    // A stranger changes an address only with a token that was mailed to it. That needs no verification mail.
    if (isSameEmail(before.email, after.email) || actor.identity.kind === 'stranger') return;
    // Otherwise changing one's email would be a way to flood any address.
    if (actor.identity.id === after.id) await this.deps.rateLimits.count(MAILS_ASKED_BY_USER, after.id);
    if (!after.emailVerified) await this.queueMail(tx, actor, after);
  }

  private readonly compose: Composer = (mail, send) => {
    const { mailedTokens, emailClaims, mailLinks } = this.deps;
    return mailedTokens.mail(async (tx) => {
      const mailbox = await lockMailbox(tx, emailClaims, mail);
      if (mailbox?.emailChangeId !== null) return null;
      return {
        ...mailbox,
        kind: VERIFICATION_TOKEN,
        send: (token) => send(verificationLetter(mailLinks, mailbox, token)),
      };
    });
  };
}
