import { and, eq, isNotNull, not, sql, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import { isOrCameFrom } from '../../kernel/actor.js';
import { DAY } from '../../platform/clock.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { instantAt, type Instant } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { emailChanges, emailClaims, reserverOf, type EmailChange } from './email-claims.table.js';
import { isSameEmail, spellingsOf } from './email-spellings.js';
import { holderOf, holdsIdentifier } from './identifiers.js';
import type { UserObserver, UserWrite } from './user-observer.js';
import type { User } from './user.js';

const PROBATION = 7 * DAY;

export interface EmailClaim {
  isReleasable: boolean;
  isOnProbation: boolean;
  isProvedByReset: boolean;
  /** The former address holds a link that takes the account back. */
  canBeUndone: boolean;
  /** Its `formerEmail` is the last address that was trusted before this one. */
  change: EmailChange | null;
}

/**
 * Keeps track of how far each user's email is trusted. An access token is enough to change it, so a new address is on
 * probation at first. Call the methods that write under the user's lock.
 */
export class EmailClaims implements UserObserver {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'>) {}

  async of(db: Queryable, userId: string): Promise<EmailClaim> {
    const [found] = await db
      .select({ claim: emailClaims, change: emailChanges })
      .from(emailClaims)
      .leftJoin(emailChanges, eq(emailChanges.id, emailClaims.changeId))
      .where(eq(emailClaims.userId, userId));
    const isOnProbation = (found?.claim.probationEndsAt ?? '') > this.now();
    const { isReleasable = false, isProvedByReset = false } = found?.claim ?? {};
    const canBeUndone = (found?.change?.expiresAt ?? '') > this.now();
    return { isReleasable, isOnProbation, isProvedByReset, canBeUndone, change: found?.change ?? null };
  }

  /** The live user who has this address or, failing that, the one for whom it is reserved. */
  async holderOf(db: Queryable, email: string): Promise<string | null> {
    const candidates = spellingsOf(email).flatMap((each) => [holderOf('email', each), reserverOf(each, this.now())]);
    return onlyRow(await db.execute<{ id: string | null }>(sql`select coalesce${candidates} as id`)).id;
  }

  async change(db: Queryable, id: string | null): Promise<EmailChange | null> {
    const [change] = id === null ? [] : await db.select().from(emailChanges).where(eq(emailChanges.id, id));
    return change ?? null;
  }

  /** For an address that is trusted from now on: one from a sign-up, or a former one that the account gets back. */
  async trust(tx: Transaction, userId: string, { isReleasable }: { isReleasable: boolean }): Promise<void> {
    await this.save(tx, { userId, isReleasable, probationEndsAt: null, changeId: null });
  }

  /** Call it when the user has logged in with the new address and their password. */
  async endProbation(tx: Transaction, userId: string): Promise<void> {
    const isOnProbation = and(eq(emailClaims.userId, userId), isNotNull(emailClaims.probationEndsAt));
    await tx.update(emailClaims).set({ probationEndsAt: null }).where(isOnProbation);
  }

  /** Call it after the reset's own write, since any new password clears the note. */
  async noteReset(tx: Transaction, userId: string, isProvedByReset: boolean): Promise<void> {
    await tx.update(emailClaims).set({ isProvedByReset }).where(eq(emailClaims.userId, userId));
  }

  /** Deletes the records of a user's changes of email, and so voids the links that would undo them. */
  async forgetChanges(tx: Transaction, userId: string, only?: SQL): Promise<void> {
    await tx.delete(emailChanges).where(and(eq(emailChanges.userId, userId), only));
  }

  async userChanged(tx: Transaction, { actor, before, after, changedFields }: UserWrite): Promise<void> {
    const hasNewEmail = !isSameEmail(before.email, after.email);
    const isDeletion = changedFields.includes('deletedAt') && after.deletedAt !== null;
    // A stranger gets here only with a mailed token, and the service that took the token has already updated the claim.
    const isByToken = actor.identity.kind === 'stranger';
    const isBySelf = isOrCameFrom(actor, after.id);

    if (hasNewEmail && isBySelf) await this.beginProbation(tx, before, after);
    if (!isBySelf && !isByToken) {
      if (hasNewEmail) await tx.delete(emailClaims).where(eq(emailClaims.userId, after.id));
      if (hasNewEmail || isDeletion) await this.forgetChanges(tx, after.id);
    }
    if (after.emailVerified && (hasNewEmail || !before.emailVerified)) await this.noteVerified(tx, after);
    if (changedFields.includes('password')) {
      await this.noteReset(tx, after.id, false);
      const hasNewPassword = isByToken ? not(holdsIdentifier(emailChanges.formerEmail, after.email ?? '')) : true;
      await tx.update(emailChanges).set({ hasNewPassword }).where(eq(emailChanges.userId, after.id));
    }
  }

  async personalData(userId: string): Promise<object> {
    const { orm } = this.deps.database;
    const [emailClaim = null] = await orm.select().from(emailClaims).where(eq(emailClaims.userId, userId));
    return { emailClaim, emailChanges: await orm.select().from(emailChanges).where(eq(emailChanges.userId, userId)) };
  }

  /**
   * A change of email is kept past its week while the new address can be released, since a release brings the former
   * one back.
   */
  async removeExpired(): Promise<void> {
    const { database } = this.deps;
    const now = this.now();
    await deleteInBatches(
      database,
      emailClaims,
      sql`not is_releasable and (probation_ends_at is null or probation_ends_at <= ${now})`,
    );
    const isNeeded = sql`exists (select from ${emailClaims} where change_id = ${emailChanges}.id)`;
    await deleteInBatches(database, emailChanges, sql`expires_at <= ${now} and not ${isNeeded}`);
  }

  private async beginProbation(tx: Transaction, before: User, after: User): Promise<void> {
    const userId = after.id;
    const claim = await this.of(tx, userId);
    const left =
      before.email === null
        ? null
        : {
            formerEmail: before.email,
            wasVerified: before.emailVerified,
            wasReleasable: claim.isReleasable,
            leftAt: this.now(),
            hasNewPassword: false,
          };
    const trusted = claim.isOnProbation ? claim.change : left;
    if (trusted && isSameEmail(trusted.formerEmail, after.email))
      return this.trust(tx, userId, { isReleasable: trusted.wasReleasable });

    const expiresAt = instantAt(this.deps.clock() + PROBATION);
    const change = trusted && { ...trusted, id: uuidv7(), userId, expiresAt };
    if (change) await tx.insert(emailChanges).values(change);
    await this.save(tx, { userId, isReleasable: true, probationEndsAt: expiresAt, changeId: change?.id ?? null });
  }

  private async noteVerified(tx: Transaction, { id, email }: User): Promise<void> {
    await tx.update(emailClaims).set({ isReleasable: false }).where(eq(emailClaims.userId, id));
    const leadsBackToIt = and(eq(emailChanges.userId, id), holdsIdentifier(emailChanges.formerEmail, email ?? ''));
    await tx.update(emailChanges).set({ wasVerified: true, wasReleasable: false }).where(leadsBackToIt);
  }

  private async save(tx: Transaction, claim: typeof emailClaims.$inferInsert): Promise<void> {
    const set = { ...claim, isProvedByReset: false };
    await tx.insert(emailClaims).values(claim).onConflictDoUpdate({ target: emailClaims.userId, set });
  }

  private now(): Instant {
    return instantAt(this.deps.clock());
  }
}
