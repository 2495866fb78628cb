import { and, eq } from 'drizzle-orm';
import type { Transaction } from '../../platform/database/database.js';
import { exactSpellingFirst, isIdentifiedBy } from '../../users/identifiers.js';
import { isActive, type User } from '../../users/user.js';
import { userColumns, users } from '../../users/users.table.js';
import type { OutgoingMail } from './mail.table.js';

/** Locks the active user who has this address, and who has this id if one is given. */
export async function lockOwnerOfMailbox(
  tx: Transaction,
  { recipient, userId }: OutgoingMail,
): Promise<(User & { email: string }) | null> {
  const [user] = await tx
    .select(userColumns)
    .from(users)
    .where(and(isIdentifiedBy('email', recipient), userId === null ? undefined : eq(users.id, userId)))
    .orderBy(exactSpellingFirst('email', recipient))
    .for('no key update');
  return user?.email && isActive(user) ? { ...user, email: user.email } : null;
}
