import { createHmac, randomInt } from 'node:crypto';
import { and, eq, gt, isNotNull, ne, not, sql, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import { type Actor, addressKey } from '../../kernel/actor.js';
import { MINUTE } from '../../platform/clock.js';
import type { Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { identifierKey } from '../users/email-spellings.js';
import type { UserErasure, UserObserver } from '../users/user-observer.js';
import { emailCodes } from './email-codes.table.js';

const LIFETIME = 10 * MINUTE;
const MOST_TRIES = 5;
const LONG_CODE_EVERY = 5 * MINUTE;

export interface MatchedCode {
  id: string;
  isLong: boolean;
}

const randomDigits = (count: number): string => Array.from({ length: count }, () => randomInt(10)).join('');

/**
 * Keeps the codes so that a stranger cannot spoil the owner's. A new code leaves the earlier ones good, the network that
 * asked for a code has tries of its own, and a long code is too hard to guess to need a limit.
 */
export class CodeStore implements UserObserver {
  private readonly key: string;

  constructor(private readonly deps: Pick<Platform, 'database' | 'clock' | 'secrets'>) {
    this.key = deps.secrets.keyFor('email codes');
  }

  /** Returns the id of a code that has no digits yet. Null for a long one, if the recipient has just been sent one. */
  async add(tx: Transaction, actor: Actor, email: string, isLong: boolean): Promise<string | null> {
    const endsAt = this.deps.clock() + LIFETIME;
    if (isLong) {
      const isRecent = gt(emailCodes.expiresAt, instantAt(endsAt - LONG_CODE_EVERY));
      if ((await tx.$count(emailCodes, and(this.isFor(email), eq(emailCodes.isLong, true), isRecent))) > 0) return null;
    }
    const id = uuidv7();
    const hashes = { recipientHash: this.digest(identifierKey(email)), networkHash: this.digest(addressKey(actor)) };
    await tx.insert(emailCodes).values({ id, ...hashes, isLong, expiresAt: instantAt(endsAt) });
    return id;
  }

  /** Gives a code its digits. Null if it is no longer wanted. */
  async draw(id: string): Promise<string | null> {
    const { orm } = this.deps.database;
    const [row] = await orm
      .select()
      .from(emailCodes)
      .where(and(eq(emailCodes.id, id), this.isLive()));
    if (!row) return null;
    const code = randomDigits(row.isLong ? 16 : 6);
    await orm
      .update(emailCodes)
      .set({ codeHash: this.digest(row.recipientHash + code) })
      .where(eq(emailCodes.id, id));
    return code;
  }

  /** A wrong guess counts against each of the recipient's codes, in the statement that compares it. */
  async match(actor: Actor, email: string, guess: string): Promise<MatchedCode | null> {
    const { id, isLong, codeHash, networkHash, ownTries, otherTries } = emailCodes;
    const hash = this.digest(
      this.digest(identifierKey(email)) + guess.slice(0, 100).normalize('NFKC').replace(/[\s-]/g, ''),
    );
    const isOwn = eq(networkHash, this.digest(addressKey(actor)));
    const isWrong = ne(codeHash, hash);
    const hasTries = sql`(${isLong} or case when ${isOwn} then ${ownTries} else ${otherTries} end < ${MOST_TRIES})`;
    const tried = await this.deps.database.orm
      .update(emailCodes)
      .set({
        ownTries: sql`${ownTries} + (${isWrong} and ${isOwn})::int`,
        otherTries: sql`${otherTries} + (${isWrong} and not ${isOwn})::int`,
      })
      .where(and(this.isFor(email), this.isLive(), isNotNull(codeHash), hasTries))
      .returning({ id, isLong, codeHash });
    return tried.find((code) => code.codeHash === hash) ?? null;
  }

  /** Voids all of the recipient's codes. False if this one was gone already. */
  async use(tx: Transaction, email: string, { id }: MatchedCode): Promise<boolean> {
    const voided = await tx.delete(emailCodes).where(this.isFor(email)).returning({ id: emailCodes.id });
    return voided.some((code) => code.id === id);
  }

  async userErasing(tx: Transaction, { user }: UserErasure): Promise<void> {
    if (user.email !== null) await tx.delete(emailCodes).where(this.isFor(user.email));
  }

  removeExpired(): Promise<void> {
    return deleteInBatches(this.deps.database, emailCodes, not(this.isLive()));
  }

  private isFor(email: string): SQL {
    return eq(emailCodes.recipientHash, this.digest(identifierKey(email)));
  }

  private isLive(): SQL {
    return gt(emailCodes.expiresAt, instantAt(this.deps.clock()));
  }

  private digest(value: string): string {
    return createHmac('sha256', this.key).update(value).digest('base64url');
  }
}
