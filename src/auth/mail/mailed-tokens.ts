import { and, eq, gt, lte, type SQL } from 'drizzle-orm';
import { DAY, HOUR } from '../../platform/clock.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import { exactSpellingFirst, isIdentifiedBy } from '../../users/identifiers.js';
import { isActiveUser, users } from '../../users/users.table.js';
import { mailedTokens, type OutgoingMail, type TokenKind } from './mail.table.js';

const LIFETIMES: Record<TokenKind, number> = { PASSWORD_RESET: HOUR, EMAIL_VERIFICATION: DAY };
/** Past this a stranger's requests fill no inbox, and the owner still has working links. */
const MOST_OPEN_RESETS = 5;

/** The single-use tokens that show that someone reads a user's mail. */
export class MailedTokens {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'>) {}

  /** Null if no active user has the mail's address by now. */
  issue(kind: TokenKind, { recipient, userId }: OutgoingMail): Promise<{ token: string; email: string } | null> {
    return this.deps.database.transaction(async (tx) => {
      // The lock orders this with a change of email, which voids the tokens that exist.
      const [user] = await tx
        .select({ id: users.id, email: users.email })
        .from(users)
        .where(
          and(isIdentifiedBy('email', recipient), isActiveUser, userId === null ? undefined : eq(users.id, userId)),
        )
        .orderBy(exactSpellingFirst('email', recipient))
        .for('share');
      if (!user?.email) return null;
      const open = await tx.$count(mailedTokens, and(eq(mailedTokens.userId, user.id), this.isOpen(kind)));
      if (kind === 'PASSWORD_RESET' && open >= MOST_OPEN_RESETS) return null;

      const token = randomToken();
      const expiresAt = instantAt(this.deps.clock() + LIFETIMES[kind]);
      await tx.insert(mailedTokens).values({ hash: hashToken(token), kind, userId: user.id, expiresAt });
      return { token, email: user.email };
    });
  }

  /** The user of a token that is still good. */
  async holderOf(db: Queryable, kind: TokenKind, token: string): Promise<string | null> {
    const [found] = await db
      .select()
      .from(mailedTokens)
      .where(and(eq(mailedTokens.hash, hashToken(token)), this.isOpen(kind)));
    return found?.userId ?? null;
  }

  async withdraw(token: string): Promise<void> {
    await this.deps.database.orm.delete(mailedTokens).where(eq(mailedTokens.hash, hashToken(token)));
  }

  async voidAll(tx: Transaction, userId: string, kind?: TokenKind): Promise<void> {
    await tx.delete(mailedTokens).where(and(eq(mailedTokens.userId, userId), kind && eq(mailedTokens.kind, kind)));
  }

  removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    return deleteInBatches(database, mailedTokens, lte(mailedTokens.expiresAt, instantAt(clock())));
  }

  private isOpen(kind: TokenKind): SQL | undefined {
    return and(eq(mailedTokens.kind, kind), gt(mailedTokens.expiresAt, instantAt(this.deps.clock())));
  }
}
