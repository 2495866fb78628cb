import { index, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import { users } from '../users/users.table.js';

/** A new address that a user has asked for, and that applies once it is confirmed. */
export const emailRequests = pgTable(
  'email_change_requests',
  {
    id: uuid().primaryKey(),
    userId: uuid()
      .notNull()
      .unique('email_change_requests_user_id_key')
      .references(() => users.id, { onDelete: 'cascade' }),
    email: text().notNull(),
    /** Set when its mail is sent. */
    tokenHash: text().unique('email_change_requests_token_hash_key'),
    expiresAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.expiresAt)],
);
