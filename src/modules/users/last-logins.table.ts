import { index, pgTable, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import { users } from './users.table.js';

/** Apart from `users`, where a login would rewrite the row and all of its indexes. */
export const lastLogins = pgTable(
  'last_logins',
  {
    userId: uuid()
      .primaryKey()
      .references(() => users.id, { onDelete: 'cascade' }),
    loggedInAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.loggedInAt)],
);
