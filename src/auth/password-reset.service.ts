import { addressKey, type Actor } from '../access/actor.js';
import type { AuditService } from '../access/audit.service.js';
import { HOUR } from '../platform/clock.js';
import type { Transaction } from '../platform/database/database.js';
import type { Platform } from '../platform/platform.js';
import { accept, required } from '../platform/validation.js';
import { isSameEmail } from '../users/email-spellings.js';
import type { FormerIdentifiers } from '../users/former-identifiers.js';
import { profileRules } from '../users/user-rules.js';
import type { UserObserver, UserWrite, UserWriter } from '../users/user-writer.js';
import { isActive } from '../users/user.js';
import { linkTo } from './mail/links.js';
import { lockOwnerOfMailbox } from './mail/mailbox.js';
import type { MailedTokens, TokenKind } from './mail/mailed-tokens.js';
import type { Composer, Outbox, QueueMail } from './mail/outbox.js';
import { passwordRule } from './password-rule.js';
import type { Passwords } from './passwords.js';

export const RESET_TOKEN: TokenKind = { name: 'PASSWORD_RESET', lifetime: HOUR, mostOpen: 5 };

interface Dependencies extends Pick<Platform, 'database' | 'settings' | 'rateLimits'> {
  writer: UserWriter;
  formerIdentifiers: FormerIdentifiers;
  passwords: Passwords;
  outbox: Outbox;
  mailedTokens: MailedTokens;
  audit: AuditService;
}

export class PasswordResetService implements UserObserver {
  private readonly queueMail: QueueMail;

  constructor(private readonly deps: Dependencies) {
    this.queueMail = deps.outbox.define('PASSWORD_RESET', this.compose);
  }

  /** Does the same work for every address. Whether a mail goes out is decided later, off the request. */
  async request(actor: Actor, rawEmail: string): Promise<void> {
    const { database, rateLimits, outbox, formerIdentifiers, audit } = this.deps;
    outbox.requireSetUp();
    await rateLimits.count('resetsFromAddress', addressKey(actor));
    const { email } = accept({ email: required(profileRules.email)(rawEmail) });

    await database.transaction(async (tx) => {
      await this.queueMail(tx, actor, { id: null, email });
      await audit.record(tx, actor, 'PASSWORD_RESET_REQUESTED', await formerIdentifiers.ownerOf(tx, email));
    });
  }

  /** Logs nobody in, so a second factor is still asked for. */
  async reset(caller: Actor, token: string, rawPassword: string): Promise<void> {
    const { database, rateLimits, mailedTokens, passwords, writer } = this.deps;
    await rateLimits.count('resetsFromAddress', addressKey(caller));
    // Before the slow hash, so that a made-up token costs nothing.
    await mailedTokens.find(database.orm, [RESET_TOKEN], token);
    const { newPassword } = accept({ newPassword: passwordRule(rawPassword) });
    const passwordHash = await passwords.hash(newPassword);

    await mailedTokens.redeem(caller, [RESET_TOKEN], token, (tx, actor, user) =>
      writer.update(tx, actor, user, { passwordHash }),
    );
  }

  async userChanged(tx: Transaction, { before, after, changedFields }: UserWrite): Promise<void> {
    if (changedFields.includes('password') || !isActive(after) || !isSameEmail(before.email, after.email))
      await this.deps.mailedTokens.voidAll(tx, after.id, RESET_TOKEN);
  }

  private readonly compose: Composer = (mail, m, send) =>
    this.deps.mailedTokens.mail(async (tx) => {
      const user = await lockOwnerOfMailbox(tx, mail);
      const text = (token: string): string => m.resetText(linkTo(this.deps.settings.PASSWORD_RESET_URL, token));
      return (
        user && {
          kind: RESET_TOKEN,
          userId: user.id,
          send: (token) => send({ to: user.email, subject: m.resetSubject, text: text(token) }),
        }
      );
    });
}
