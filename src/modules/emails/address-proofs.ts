import type { Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { invalidCredentials } from '../login/evidence.js';
import type { AddressRules } from '../login/login-checks.js';
import { openMailbox, trustedMailbox } from '../mail/mailboxes.js';
import type { EmailClaims } from '../users/email-claims.js';
import type { UserPatch, UserWriter } from '../users/user-writer.js';
import type { User } from '../users/user.js';
import type { UsersService } from '../users/users.service.js';
import type { EmailUndoService } from './email-undo.service.js';
import type { EmailVerificationService } from './email-verification.service.js';
import type { EmailAudit } from './emails.declarations.js';

interface Dependencies {
  writer: UserWriter;
  users: UsersService;
  emailClaims: EmailClaims;
  emailUndo: EmailUndoService;
  emailVerification: EmailVerificationService;
  audit: EmailAudit;
}

export interface ProofOfAddress {
  provedEmail: string;
  /** The caller was logged in to the account, and so is no stranger to it. */
  isOwnSession: boolean;
  /** The password is the prover's own, from a reset. */
  keepsPassword?: boolean;
}

/**
 * Anyone can sign up with someone else's address, and wait. So when its owner first proves it, the account loses the
 * ways in that it had until then.
 */
export class AddressProofs implements AddressRules {
  constructor(private readonly deps: Dependencies) {}

  /** `actor` must be a stranger and `user` locked. Call it only once any second factor has passed. */
  async prove(tx: Transaction, actor: Actor, user: User, proof: ProofOfAddress): Promise<User> {
    const { writer, users, emailClaims, emailUndo, audit } = this.deps;
    const mailbox = await (proof.keepsPassword ? trustedMailbox : openMailbox)(
      tx,
      emailClaims,
      user,
      proof.provedEmail,
    );
    if (!mailbox) throw invalidCredentials();

    // As with a reset, the last trusted address becomes the account's again.
    const change = await emailClaims.change(tx, mailbox.emailChangeId);
    const patch: UserPatch = { ...(change && (await emailUndo.goBack(tx, actor, change))), emailVerified: true };
    if (mailbox.isReleasable && !proof.isOwnSession) {
      await writer.handOver(tx, { actor, user });
      await audit.record(tx, actor, 'EARLIER_CREDENTIALS_REMOVED', user.id);
      if (!proof.keepsPassword && (await users.hashOf(tx, user.id)) !== null)
        Object.assign(patch, { passwordHash: null, skipsNotice: true });
    }
    return writer.update(tx, actor, user, patch);
  }

  askToVerify(tx: Transaction, actor: Actor, user: User): Promise<void> {
    return this.deps.emailVerification.remind(tx, actor, user);
  }
}
