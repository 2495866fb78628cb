import { pgTable, text } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';

/** Kept until the challenge would have expired anyway. */
export const usedChallenges = pgTable('used_challenges', {
  nonce: text().primaryKey(),
  expiresAt: instantColumn().notNull(),
});
