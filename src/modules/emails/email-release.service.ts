import { addressKey, type Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import type { AccessGuard } from '../access/access-guard.js';
import type { FormerIdentifiers } from '../audit/former-identifiers.js';
import type { MailedTokens } from '../mail/mailed-tokens.js';
import type { EmailClaim, EmailClaims } from '../users/email-claims.js';
import { emailChanges } from '../users/email-claims.table.js';
import { isSameEmail } from '../users/email-spellings.js';
import { generatedUsername, holdsIdentifier } from '../users/identifiers.js';
import type { UserPatch, UserWriter } from '../users/user-writer.js';
import type { User } from '../users/user.js';
import { RESETS_FROM_ADDRESS, type EmailAudit } from './emails.declarations.js';
import { emailMessages } from './emails.messages.js';
import { RELEASE_TOKEN, RESET_TOKEN, VERIFICATION_TOKEN } from './token-kinds.js';

interface Dependencies extends Pick<Platform, 'rateLimits'> {
  writer: UserWriter;
  emailClaims: EmailClaims;
  formerIdentifiers: FormerIdentifiers;
  mailedTokens: MailedTokens;
  guard: AccessGuard;
  audit: EmailAudit;
}

/** Takes an email address off an account that gave itself the address and never verified it. */
export class EmailReleaseService {
  constructor(private readonly deps: Dependencies) {}

  async release(caller: Actor, token: string): Promise<void> {
    const { rateLimits, mailedTokens, emailClaims } = this.deps;
    await rateLimits.count(RESETS_FROM_ADDRESS, addressKey(caller));
    const kinds = [VERIFICATION_TOKEN, RESET_TOKEN, RELEASE_TOKEN];
    await mailedTokens.redeem(caller, kinds, token, async (tx, actor, user, { emailChangeId }) => {
      const email = (await emailClaims.change(tx, emailChangeId))?.formerEmail ?? user.email ?? '';
      if (!(await this.tryRelease(tx, actor, user, email)))
        throw InputError.of(UserErrorCode.INVALID, 'token', emailMessages.notReleasable);
    });
  }

  /**
   * Releases the address, or returns false if `user` may keep it. The caller must have shown that they get its mail.
   * `user` must be locked.
   */
  async tryRelease(tx: Transaction, caller: Actor, user: User, email: string): Promise<boolean> {
    const { emailClaims, formerIdentifiers, guard, writer, audit } = this.deps;
    const claim = await emailClaims.of(tx, user.id);
    const isPresent = isSameEmail(user.email, email);
    const isFormer = isSameEmail(claim.change?.formerEmail ?? null, email);
    if (!(isPresent ? claim.isReleasable : isFormer && claim.change?.wasReleasable)) return false;
    await guard.refuseLastAdministrator(tx, user);

    // The address's owner is not the account's holder, so its audit events must not show the owner's IP address.
    const actor = { ...caller, address: null };
    await audit.forgetStrangers(tx, user.id);
    await audit.record(tx, actor, 'EMAIL_RELEASED', user.id);
    if (isPresent) await writer.update(tx, actor, user, await this.fallBack(tx, user, claim));
    await emailClaims.forgetChanges(tx, user.id, holdsIdentifier(emailChanges.formerEmail, email));
    await formerIdentifiers.forget(tx, user.id, email);
    return true;
  }

  /** Gives the account its former address if that is still free. Otherwise it needs a username to log in with. */
  private async fallBack(tx: Transaction, user: User, { change }: EmailClaim): Promise<UserPatch> {
    const { emailClaims } = this.deps;
    const isFree = change !== null && ((await emailClaims.holderOf(tx, change.formerEmail)) ?? user.id) === user.id;
    await emailClaims.trust(tx, user.id, { isReleasable: isFree && change.wasReleasable });
    if (isFree) return { email: change.formerEmail, emailVerified: change.wasVerified };
    return { email: null, username: user.username ?? generatedUsername() };
  }
}
