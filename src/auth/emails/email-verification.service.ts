import type { Actor } from '../../access/actor.js';
import { requireUser } from '../../access/permissions.js';
import { DAY } from '../../platform/clock.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import { isSameEmail } from '../../users/email-spellings.js';
import type { UserQueries } from '../../users/user-queries.service.js';
import type { UserObserver, UserWrite, UserWriter } from '../../users/user-writer.js';
import { isActive } from '../../users/user.js';
import { linkTo } from '../mail/links.js';
import { lockOwnerOfMailbox } from '../mail/mailbox.js';
import type { MailedTokens, TokenKind } from '../mail/mailed-tokens.js';
import type { Composer, Outbox, QueueMail } from '../mail/outbox.js';

export const VERIFICATION_TOKEN: TokenKind = { name: 'EMAIL_VERIFICATION', lifetime: DAY };

interface Dependencies extends Pick<Platform, 'database' | 'settings' | 'rateLimits'> {
  writer: UserWriter;
  userQueries: UserQueries;
  outbox: Outbox;
  mailedTokens: MailedTokens;
}

export class EmailVerificationService implements UserObserver {
  readonly queueMail: QueueMail;
  private readonly queueNotice: QueueMail;

  constructor(private readonly deps: Dependencies) {
    this.queueMail = deps.outbox.define('EMAIL_VERIFICATION', this.compose);
    this.queueNotice = deps.outbox.define('EMAIL_CHANGED', ({ recipient }, m, send) =>
      send({ to: recipient, subject: m.emailChangedSubject, text: m.emailChangedText }),
    );
  }

  async request(actor: Actor): Promise<void> {
    const { database, rateLimits, outbox, userQueries } = this.deps;
    const { id } = requireUser(actor);
    outbox.requireSetUp();
    await rateLimits.count('mailsAskedByUser', id);

    const user = await userQueries.me(actor);
    if (!user?.email) throw InputError.of(UserErrorCode.INVALID, null, (m) => m.noEmail);
    if (!user.emailVerified) await database.transaction((tx) => this.queueMail(tx, actor, user));
  }

  /** The token is not used up, since a page may well send it twice. */
  verify(caller: Actor, token: string): Promise<void> {
    const { mailedTokens, writer } = this.deps;
    return mailedTokens.redeem(caller, [VERIFICATION_TOKEN], token, (tx, actor, user) =>
      writer.update(tx, actor, user, { emailVerified: true }),
    );
  }

  async userChanged(tx: Transaction, { actor, before, after }: UserWrite): Promise<void> {
    const hasNewEmail = !isSameEmail(before.email, after.email);
    if (hasNewEmail || !isActive(after)) await this.deps.mailedTokens.voidAll(tx, after.id, VERIFICATION_TOKEN);
    if (!hasNewEmail) return;

    // Otherwise changing one's email would be a way to flood any address.
    if (actor.identity.id === after.id) await this.deps.rateLimits.count('mailsAskedByUser', after.id);
    await this.queueNotice(tx, actor, before);
    if (!after.emailVerified) await this.queueMail(tx, actor, after);
  }

  private readonly compose: Composer = (mail, m, send) =>
    this.deps.mailedTokens.mail(async (tx) => {
      const user = await lockOwnerOfMailbox(tx, mail);
      const text = (token: string): string => m.verifyText(linkTo(this.deps.settings.EMAIL_VERIFICATION_URL, token));
      return (
        user && {
          kind: VERIFICATION_TOKEN,
          userId: user.id,
          send: (token) => send({ to: user.email, subject: m.verifySubject, text: text(token) }),
        }
      );
    });
}
