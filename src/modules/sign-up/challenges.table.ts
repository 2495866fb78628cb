import { pgTable, text } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';

/** Challenges that have been used, so that none works twice. Each is kept until it would have expired anyway. */
export const usedChallenges = pgTable('used_challenges', {
  nonce: text().primaryKey(),
  expiresAt: instantColumn().notNull(),
});
