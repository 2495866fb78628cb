import { integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import { users } from '../users/users.table.js';

export const secondFactors = pgTable('second_factors', {
  userId: uuid()
    .primaryKey()
    .references(() => users.id, { onDelete: 'cascade' }),
  /** The TOTP secret, encrypted under SECRET_KEY. */
  secret: text().notNull(),
  /** Null until the user has shown that their app has the secret. */
  enabledAt: instantColumn(),
  /** The step of time of the latest code. That code and all earlier ones are used up. */
  lastStep: integer().notNull().default(0),
  recoveryCodeHashes: text().array().notNull().default([]),
  /** When the recovery codes were last replaced. Null while they are the first set. */
  recoveryCodesRenewedAt: instantColumn(),
});

export type SecondFactor = typeof secondFactors.$inferSelect;
