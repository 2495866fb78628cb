import { actingAs, addressKey, STRANGER, type Actor } from '../../access/actor.js';
import type { AuditService } from '../../access/audit.service.js';
import { requireUser } from '../../access/permissions.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import { accept, required } from '../../platform/validation.js';
import { isSameEmail } from '../../users/email-spellings.js';
import type { FormerIdentifiers } from '../../users/former-identifiers.js';
import type { UserQueries } from '../../users/user-queries.service.js';
import { profileRules } from '../../users/user-rules.js';
import type { UserObserver, UserPatch, UserWrite } from '../../users/user-writer.js';
import { isActive } from '../../users/user.js';
import type { UsersService } from '../../users/users.service.js';
import { passwordRule } from '../password-rule.js';
import type { Passwords } from '../passwords.js';
import type { TokenKind } from './mail.table.js';
import type { MailedTokens } from './mailed-tokens.js';
import type { Outbox } from './outbox.js';

interface Dependencies extends Pick<Platform, 'database' | 'rateLimits'> {
  users: UsersService;
  formerIdentifiers: FormerIdentifiers;
  userQueries: UserQueries;
  passwords: Passwords;
  outbox: Outbox;
  mailedTokens: MailedTokens;
  audit: AuditService;
}

function invalidToken(): InputError {
  return InputError.of(UserErrorCode.INVALID_TOKEN, 'token', (m) => m.invalidMailedToken);
}

/** What rests on a user reading their mail: password reset and email verification. */
export class MailboxService implements UserObserver {
  constructor(private readonly deps: Dependencies) {}

  /** Does the same work for every address. Whether a mail goes out is decided later, off the request. */
  async requestPasswordReset(actor: Actor, rawEmail: string): Promise<void> {
    const { database, rateLimits, outbox, audit } = this.deps;
    outbox.requireSetUp();
    await rateLimits.count('resetsFromAddress', addressKey(actor));
    const { email } = accept({ email: required(profileRules.email)(rawEmail) });
    await database.transaction(async (tx) => {
      await outbox.add(tx, actor, 'PASSWORD_RESET', { id: null, email });
      await audit.record(tx, actor, 'PASSWORD_RESET_REQUESTED', await this.deps.formerIdentifiers.ownerOf(tx, email));
    });
  }

  /** Signs nobody in, so a second factor is still asked for. */
  async resetPassword(actor: Actor, token: string, rawPassword: string): Promise<void> {
    const { rateLimits, passwords } = this.deps;
    await rateLimits.count('resetsFromAddress', addressKey(actor));
    await this.redeem(actor, 'PASSWORD_RESET', token, async () => {
      const { newPassword } = accept({ newPassword: passwordRule(rawPassword) });
      return { passwordHash: await passwords.hash(newPassword) };
    });
  }

  async requestEmailVerification(actor: Actor): Promise<void> {
    const { database, rateLimits, outbox, userQueries } = this.deps;
    const { id } = requireUser(actor);
    outbox.requireSetUp();
    await rateLimits.count('mailsAskedByUser', id);
    const user = await userQueries.me(actor);
    if (!user?.email) throw InputError.of(UserErrorCode.INVALID, null, (m) => m.noEmail);
    if (!user.emailVerified) await database.transaction((tx) => outbox.add(tx, actor, 'EMAIL_VERIFICATION', user));
  }

  verifyEmail(actor: Actor, token: string): Promise<void> {
    return this.redeem(actor, 'EMAIL_VERIFICATION', token, () => Promise.resolve({ emailVerified: true }));
  }

  async userChanged(tx: Transaction, { actor, before, after, changedFields }: UserWrite): Promise<void> {
    const { mailedTokens, outbox, rateLimits } = this.deps;
    const hasNewEmail = !isSameEmail(before.email, after.email);
    if (hasNewEmail || !isActive(after)) await mailedTokens.voidAll(tx, after.id);
    else if (changedFields.includes('password')) await mailedTokens.voidAll(tx, after.id, 'PASSWORD_RESET');
    if (!hasNewEmail) return;

    // Otherwise changing one's email would be a way to flood any address.
    if (actor.identity.id === after.id) await rateLimits.count('mailsAskedByUser', after.id);
    await outbox.add(tx, actor, 'EMAIL_CHANGED', before);
    if (!after.emailVerified) await outbox.add(tx, actor, 'EMAIL_VERIFICATION', after);
  }

  private async redeem(
    caller: Actor,
    kind: TokenKind,
    token: string,
    prepare: () => Promise<UserPatch>,
  ): Promise<void> {
    const { database, mailedTokens, users } = this.deps;
    const userId = await mailedTokens.holderOf(database.orm, kind, token);
    if (userId === null) throw invalidToken();
    const patch = await prepare();
    await users.change(actingAs(caller, STRANGER), userId, async (_, tx) => {
      // Again under the user's lock, which makes it single-use.
      if ((await mailedTokens.holderOf(tx, kind, token)) === null) throw invalidToken();
      await mailedTokens.voidAll(tx, userId, kind);
      return patch;
    });
  }
}
