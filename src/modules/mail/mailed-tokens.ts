import { and, eq, gt, inArray, isNotNull, isNull, lte, type SQL } from 'drizzle-orm';
import { actingAs, STRANGER, type Actor } from '../../kernel/actor.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import { isSameEmail } from '../users/email-spellings.js';
import type { UserObserver, UserWrite } from '../users/user-observer.js';
import type { User } from '../users/user.js';
import type { UsersService } from '../users/users.service.js';
import { mailMessages } from './mail.messages.js';
import { mailedTokens } from './mail.table.js';

export interface TokenKind {
  /** Stored with each token, so it must never change. */
  name: string;
  lifetime: number;
  /** How many may be valid at once. Further requests send no mail, so a stranger cannot flood the inbox. */
  mostOpen?: number;
}

export type MailedToken = typeof mailedTokens.$inferSelect;

/** A token to make for a user, and what mails it. */
export interface TokenMail {
  kind: TokenKind;
  userId: string;
  emailChangeId: string | null;
  send(token: string): Promise<void>;
}

export function invalidToken(): InputError {
  return InputError.of(UserErrorCode.INVALID_TOKEN, 'token', mailMessages.invalidMailedToken);
}

/** The tokens that show that someone reads a user's mail. */
export class MailedTokens implements UserObserver {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'> & { users: UsersService }) {}

  /** `decide` must lock the user's row, so as not to overlap with a change of email or another mail to the user. */
  async mail(decide: (tx: Transaction) => Promise<TokenMail | null>): Promise<void> {
    const { database, clock } = this.deps;
    const token = randomToken();
    const hash = hashToken(token);

    const mail = await database.transaction(async (tx) => {
      const decided = await decide(tx);
      if (!decided) return null;
      const { kind, userId, emailChangeId } = decided;
      const isToSameAddress = (emailChangeId === null ? isNull : isNotNull)(mailedTokens.emailChangeId);
      const open = await tx.$count(
        mailedTokens,
        and(eq(mailedTokens.userId, userId), isToSameAddress, this.isOpen([kind])),
      );
      if (open >= (kind.mostOpen ?? Infinity)) return null;
      await tx
        .insert(mailedTokens)
        .values({ hash, kind: kind.name, userId, emailChangeId, expiresAt: instantAt(clock() + kind.lifetime) });
      return decided;
    });

    await mail?.send(token).catch(async (error: unknown) => {
      await database.orm.delete(mailedTokens).where(eq(mailedTokens.hash, hash));
      throw error;
    });
  }

  /** Throws INVALID_TOKEN unless it is of one of these kinds, and still good. */
  async find(db: Queryable, kinds: readonly TokenKind[], token: string): Promise<MailedToken> {
    const [found] = await db
      .select()
      .from(mailedTokens)
      .where(and(eq(mailedTokens.hash, hashToken(token)), this.isOpen(kinds)));
    if (!found) throw invalidToken();
    return found;
  }

  /** Runs `work` under the lock of the token's user. The caller acts as a stranger, whatever token they sent along. */
  async redeem(
    caller: Actor,
    kinds: readonly TokenKind[],
    token: string,
    work: (tx: Transaction, actor: Actor, user: User, token: MailedToken) => Promise<unknown>,
  ): Promise<void> {
    const { database, users } = this.deps;
    const actor = actingAs(caller, STRANGER);
    const { userId } = await this.find(database.orm, kinds, token);
    // Read again under the lock, since another request may just have used it up.
    await users.withUser(actor, userId, async (user, tx) => work(tx, actor, user, await this.find(tx, kinds, token)));
  }

  async voidAll(tx: Transaction, userId: string, kind: TokenKind): Promise<void> {
    await tx.delete(mailedTokens).where(and(eq(mailedTokens.userId, userId), eq(mailedTokens.kind, kind.name)));
  }

  /** Voids the tokens that were mailed to the user's address when they leave it, or stop being active. */
  async userChanged(tx: Transaction, { before, after, locksOut }: UserWrite): Promise<void> {
    if (isSameEmail(before.email, after.email) && !locksOut) return;
    await tx.delete(mailedTokens).where(and(eq(mailedTokens.userId, after.id), isNull(mailedTokens.emailChangeId)));
  }

  removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    return deleteInBatches(database, mailedTokens, lte(mailedTokens.expiresAt, instantAt(clock())));
  }

  private isOpen(kinds: readonly TokenKind[]): SQL | undefined {
    const names = kinds.map(({ name }) => name);
    return and(inArray(mailedTokens.kind, names), gt(mailedTokens.expiresAt, instantAt(this.deps.clock())));
  }
}
