import { boolean, index, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';

/** A code that was asked for. It names no user, since it is made the same way for an address that has none. */
export const emailCodes = pgTable(
  'email_codes',
  {
    id: uuid().primaryKey(),
    /** This and the next two are digests under SECRET_KEY, since a plain hash of six digits hides nothing. */
    recipientHash: text().notNull(),
    networkHash: text().notNull(),
    /** Set when its mail is sent. */
    codeHash: text(),
    isLong: boolean().notNull(),
    /** Wrong tries from the network that asked for it, and from all others. */
    ownTries: integer().notNull().default(0),
    otherTries: integer().notNull().default(0),
    expiresAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.recipientHash), index().on(table.expiresAt)],
);
