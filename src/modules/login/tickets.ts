import { and, eq, gt, lt, lte, sql } from 'drizzle-orm';
import { MINUTE } from '../../platform/clock.js';
import type { Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import type { AddressProof, UserObserver, UserReclaim, UserWrite } from '../users/user-observer.js';
import type { HeldFinding } from './evidence.js';
import { loginMessages } from './login.messages.js';
import { loginTickets } from './login.table.js';

const LIFETIME = 5 * MINUTE;
const MOST_TRIES = 5;

function invalidTicket(): InputError {
  return InputError.of(UserErrorCode.INVALID_TOKEN, 'ticket', loginMessages.invalidTicket);
}

/** Carries a login from its first factor to its second. */
export class Tickets implements UserObserver {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'>) {}

  async issue(tx: Transaction, finding: HeldFinding): Promise<string> {
    const ticket = randomToken();
    const expiresAt = instantAt(this.deps.clock() + LIFETIME);
    await tx.insert(loginTickets).values({ hash: hashToken(ticket), userId: finding.userId, finding, expiresAt });
    return ticket;
  }

  /** Counts a try, outside the login's transaction, which a wrong code rolls back. */
  async try(ticket: string): Promise<HeldFinding> {
    const { database, clock } = this.deps;
    const { hash, tries, expiresAt } = loginTickets;
    const [found] = await database.orm
      .update(loginTickets)
      .set({ tries: sql`${tries} + 1` })
      .where(and(eq(hash, hashToken(ticket)), lt(tries, MOST_TRIES), gt(expiresAt, instantAt(clock()))))
      .returning();
    if (!found) throw invalidTicket();
    return found.finding;
  }

  async use(tx: Transaction, ticket: string): Promise<void> {
    const { count } = await tx.delete(loginTickets).where(eq(loginTickets.hash, hashToken(ticket)));
    if (count === 0) throw invalidTicket();
  }

  /** Call it when a way in is removed, since a ticket may have come from that. */
  async voidAll(tx: Transaction, userId: string): Promise<void> {
    await tx.delete(loginTickets).where(eq(loginTickets.userId, userId));
  }

  async userChanged(tx: Transaction, { after, changedFields, locksOut }: UserWrite): Promise<void> {
    if (locksOut || changedFields.includes('password') || changedFields.includes('email'))
      await this.voidAll(tx, after.id);
  }

  userReclaimed(tx: Transaction, { user }: UserReclaim): Promise<void> {
    return this.voidAll(tx, user.id);
  }

  addressProved(tx: Transaction, { user }: AddressProof): Promise<void> {
    return this.voidAll(tx, user.id);
  }

  async personalData(userId: string): Promise<object> {
    const open = await this.deps.database.orm.select().from(loginTickets).where(eq(loginTickets.userId, userId));
    return { unfinishedLogins: open.map(({ finding: { method }, expiresAt }) => ({ method, expiresAt })) };
  }

  removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    return deleteInBatches(database, loginTickets, lte(loginTickets.expiresAt, instantAt(clock())));
  }
}
