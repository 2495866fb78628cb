import { index, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import type { Language } from '../../platform/messages/languages.js';
import { emailChanges } from '../users/email-claims.table.js';
import { users } from '../users/users.table.js';

/** Mail that has yet to be sent. Its text is written, and its token made, only when it is. */
export const outgoingMails = pgTable(
  'outgoing_mails',
  {
    id: uuid().primaryKey(),
    kind: text().notNull(),
    recipient: text().notNull(),
    /** Null for a reset, whose user is looked for only when it is sent. */
    userId: uuid().references(() => users.id, { onDelete: 'cascade' }),
    /** The row that it tells of, if its kind needs one. */
    aboutId: uuid(),
    language: text().$type<Language>().notNull(),
    attempts: integer().notNull().default(0),
    nextAttemptAt: instantColumn().notNull(),
    createdAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.nextAttemptAt), index().on(table.userId)],
);

export const mailedTokens = pgTable(
  'mailed_tokens',
  {
    hash: text().primaryKey(),
    kind: text().notNull(),
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    /** Set if it went to the address that the user left by this change, and not to the present one. */
    emailChangeId: uuid().references(() => emailChanges.id, { onDelete: 'cascade' }),
    expiresAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.userId), index().on(table.emailChangeId), index().on(table.expiresAt)],
);

export type OutgoingMail = typeof outgoingMails.$inferSelect;
