import { type Actor, addressKey } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import type { Platform } from '../../platform/platform.js';
import { accept, required } from '../../platform/validation.js';
import type { AddressProofs } from '../emails/address-proofs.js';
import type { EmailUndoService } from '../emails/email-undo.service.js';
import { RESETS_FROM_ADDRESS } from '../emails/emails.declarations.js';
import { RELEASE_TOKEN, RESET_TOKEN } from '../emails/token-kinds.js';
import type { LoginMethods } from '../login/login-methods.js';
import type { MailLinks } from '../mail/links.js';
import { lockMailbox } from '../mail/mailboxes.js';
import type { MailedTokens } from '../mail/mailed-tokens.js';
import type { Composer, Outbox, QueueMail } from '../mail/outbox.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { EmailClaims } from '../users/email-claims.js';
import { passwordRule } from '../users/passwords/password-rule.js';
import type { Passwords } from '../users/passwords/passwords.js';
import { profileRules } from '../users/user-rules.js';
import type { UserObserver, UserWrite } from '../users/user-observer.js';
import type { UserWriter } from '../users/user-writer.js';
import type { PasswordAudit } from './passwords.declarations.js';
import { resetLetter } from './passwords.letters.js';

interface Dependencies extends Pick<Platform, 'database' | 'rateLimits'> {
  writer: UserWriter;

  emailClaims: EmailClaims;
  emailUndo: EmailUndoService;
  addressProofs: AddressProofs;
  loginMethods: LoginMethods;
  passwords: Passwords;
  outbox: Outbox;
  mailLinks: MailLinks;
  mailedTokens: MailedTokens;
  audit: PasswordAudit;
}

export class PasswordResetService implements UserObserver {
  private readonly queueMail: QueueMail;

  constructor(private readonly deps: Dependencies) {
    this.queueMail = deps.outbox.define('PASSWORD_RESET', this.compose);
  }

  /** Does the same work for every address, to hide who has an account. Whether to send is decided later. */
  async request(actor: Actor, rawEmail: string): Promise<void> {
    const { database, rateLimits, loginMethods, outbox, audit } = this.deps;
    loginMethods.requireOn(LoginMethod.PASSWORD);
    outbox.requireSetUp();
    await rateLimits.count(RESETS_FROM_ADDRESS, addressKey(actor));
    const { email } = accept({ email: required(profileRules.email)(rawEmail) });

    await database.transaction(async (tx) => {
      await this.queueMail(tx, actor, { id: null, email });
      await audit.recordUnder(tx, actor, 'PASSWORD_RESET_REQUESTED', email);
    });
  }

  /** Logs nobody in, so a second factor is still asked for. */
  async reset(caller: Actor, token: string, rawPassword: string): Promise<void> {
    const { database, rateLimits, mailedTokens, passwords, writer, emailClaims, emailUndo, loginMethods } = this.deps;
    loginMethods.requireOn(LoginMethod.PASSWORD);
    await rateLimits.count(RESETS_FROM_ADDRESS, addressKey(caller));
    // Before the slow hash, so that a made-up token costs nothing.
    await mailedTokens.find(database.orm, [RESET_TOKEN], token);
    const { newPassword } = accept({ newPassword: passwordRule(rawPassword) });
    const passwordHash = await passwords.hash(newPassword);

    await mailedTokens.redeem(caller, [RESET_TOKEN], token, async (tx, actor, user, { emailChangeId }) => {
      // A reset from the former address brings it back. Otherwise the new one could reset the password once its
      // probation ends.
      const change = await emailClaims.change(tx, emailChangeId);
      const former = change && (await emailUndo.goBack(tx, actor, change));
      const isOwnSession = caller.identity.kind === 'user' && caller.identity.id === user.id;
      const updated = await writer.update(tx, actor, user, { ...former, passwordHash });
      // With a second factor, the address counts as proved only at the next login. The factor may be someone else's,
      // and the owner must still be able to release the address.
      if (await loginMethods.secondFactorOf(tx, user.id)) await emailClaims.noteReset(tx, user.id, !isOwnSession);
      else
        await this.deps.addressProofs.prove(tx, actor, updated, {
          provedEmail: updated.email ?? '',
          isOwnSession,
          keepsPassword: true,
        });
    });
  }

  async userChanged(tx: Transaction, { after, changedFields, locksOut }: UserWrite): Promise<void> {
    if (changedFields.includes('password') || locksOut) await this.deps.mailedTokens.voidAll(tx, after.id, RESET_TOKEN);
  }

  private readonly compose: Composer = (mail, send) => {
    const { mailedTokens, emailClaims, mailLinks } = this.deps;
    return mailedTokens.mail(async (tx) => {
      const mailbox = await lockMailbox(tx, emailClaims, mail);
      if (!mailbox) return null;
      const kind = mailbox.isOnProbation ? RELEASE_TOKEN : RESET_TOKEN;
      return { ...mailbox, kind, send: (token) => send(resetLetter(mailLinks, mailbox, token)) };
    });
  };
}
