import { eq } from 'drizzle-orm';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import type { EmailClaims } from '../users/email-claims.js';
import { isSameEmail } from '../users/email-spellings.js';
import { isActive, type User } from '../users/user.js';
import { userColumns, users } from '../users/users.table.js';
import type { OutgoingMail } from './mail.table.js';

/** An address at which an active user is reached: the present one or, during its probation, the last trusted one. */
export interface Mailbox {
  userId: string;
  email: string;
  /** Null for the present address. */
  emailChangeId: string | null;
  isOnProbation: boolean;
  isReleasable: boolean;
}

/** The present address first. */
export async function mailboxesOf(db: Queryable, claims: EmailClaims, { id: userId, email }: User): Promise<Mailbox[]> {
  const { isOnProbation, isReleasable, change } = await claims.of(db, userId);
  const mailboxes: Mailbox[] =
    email === null ? [] : [{ userId, email, emailChangeId: null, isOnProbation, isReleasable }];
  if (isOnProbation && change) {
    mailboxes.push({
      userId,
      email: change.formerEmail,
      emailChangeId: change.id,
      isOnProbation: false,
      isReleasable: change.wasReleasable,
    });
  }
  return mailboxes;
}

/**
 * The user's mailbox with this address, if getting its mail is enough to log in. A never-verified address is not while
 * its change can be undone, or its owner would move into an account that a stranger can take back.
 */
export async function openMailbox(
  db: Queryable,
  claims: EmailClaims,
  user: User,
  address: string,
): Promise<Mailbox | null> {
  const mailbox = await trustedMailbox(db, claims, user, address);
  const isContested =
    mailbox?.isReleasable && mailbox.emailChangeId === null && (await claims.of(db, user.id)).canBeUndone;
  return isContested ? null : mailbox;
}

/** The user's mailbox with this address, unless that is on probation. */
export async function trustedMailbox(
  db: Queryable,
  claims: EmailClaims,
  user: User,
  address: string,
): Promise<Mailbox | null> {
  const mailboxes = await mailboxesOf(db, claims, user);
  return mailboxes.find(({ email, isOnProbation }) => !isOnProbation && isSameEmail(email, address)) ?? null;
}

/** The mailbox that a queued mail is for, with its user locked. Null if it is no active user's by now. */
export async function lockMailbox(
  tx: Transaction,
  claims: EmailClaims,
  { recipient, userId }: OutgoingMail,
): Promise<Mailbox | null> {
  const id = userId ?? (await claims.holderOf(tx, recipient));
  const [user] =
    id === null ? [] : await tx.select(userColumns).from(users).where(eq(users.id, id)).for('no key update');
  if (!user || !isActive(user)) return null;
  return (await mailboxesOf(tx, claims, user)).find(({ email }) => isSameEmail(email, recipient)) ?? null;
}
