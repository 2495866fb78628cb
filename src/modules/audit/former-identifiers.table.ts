import { index, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { caseless, instantColumn } from '../../platform/database/columns.js';
import { users } from '../users/users.table.js';

/** The emails and usernames that a user has had, kept for as long as audit events are. */
export const formerIdentifiers = pgTable(
  'former_identifiers',
  {
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    identifier: text().notNull(),
    leftAt: instantColumn().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.userId, table.identifier] }),
    index('former_identifiers_identifier_index').on(caseless(table.identifier)),
    index().on(table.leftAt),
  ],
);
