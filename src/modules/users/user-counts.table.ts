import { bigint, integer, pgTable } from 'drizzle-orm/pg-core';

/**
 * Adds up to the number of users. The trigger `count_users` keeps it, in the transaction that changes them. Each
 * connection has a row of its own, so no writer waits for another.
 */
export const userCounts = pgTable('user_counts', {
  /** The process id of a connection, or 0 for the sum of those that have been folded. */
  slot: integer().primaryKey(),
  live: bigint({ mode: 'number' }).notNull(),
  deleted: bigint({ mode: 'number' }).notNull(),
});
