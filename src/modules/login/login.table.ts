import { index, integer, jsonb, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import { sessions } from '../sessions/sessions.table.js';
import { users } from '../users/users.table.js';
import type { HeldFinding } from './evidence.js';

/** A login that waits for its second factor. */
export const loginTickets = pgTable(
  'login_tickets',
  {
    hash: text().primaryKey(),
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    finding: jsonb().$type<HeldFinding>().notNull(),
    tries: integer().notNull().default(0),
    expiresAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.userId), index().on(table.expiresAt)],
);

export const sessionProofs = pgTable(
  'session_proofs',
  {
    hash: text().primaryKey(),
    sessionId: uuid()
      .notNull()
      .references(() => sessions.id, { onDelete: 'cascade' }),
    expiresAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.sessionId), index().on(table.expiresAt)],
);
