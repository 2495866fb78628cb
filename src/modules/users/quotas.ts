import { eq } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import { callerMessages } from '../../kernel/caller.messages.js';
import type { Transaction } from '../../platform/database/database.js';
import { ApiError } from '../../platform/errors.js';
import type { Message } from '../../platform/messages/message.js';
import { users } from './users.table.js';

export interface Quota {
  /** For `extensions.limit`. */
  name: string;
  maximum: number;
  /** The column that says whose a row is. */
  owner: PgColumn;
  text: Message;
}

/** Makes one user's additions take turns, so that together they cannot pass a quota. */
export async function lockOwner(tx: Transaction, userId: string): Promise<void> {
  const [owner] = await tx.select({ id: users.id }).from(users).where(eq(users.id, userId)).for('no key update');
  if (!owner) throw new ApiError('UNAUTHENTICATED', callerMessages.tokenRejected);
}

/** Throws LIMIT_EXCEEDED unless the user may have one more row. Insert it in the same transaction. */
export async function requireRoom(
  tx: Transaction,
  userId: string,
  { name, maximum, owner, text }: Quota,
): Promise<void> {
  await lockOwner(tx, userId);
  if ((await tx.$count(owner.table, eq(owner, userId))) >= maximum)
    throw new ApiError('LIMIT_EXCEEDED', text, { limit: name, maximum });
}
