import { index, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { bytesColumn, instantColumn } from '../../platform/database/columns.js';
import { users } from '../users/users.table.js';

export const files = pgTable(
  'files',
  {
    id: uuid().primaryKey(),
    ownerId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    contentType: text().notNull(),
    /** What it takes of the owner's quota. */
    byteSize: integer().notNull(),
    image: bytesColumn().notNull(),
    thumbnail: bytesColumn().notNull(),
    createdAt: instantColumn().notNull(),
    /** Null once it has been attached. */
    expiresAt: instantColumn(),
  },
  (table) => [index().on(table.ownerId), index().on(table.expiresAt)],
);
