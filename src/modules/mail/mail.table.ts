import { index, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import type { Language } from '../../platform/messages/languages.js';
import { emailChanges } from '../users/email-claims.table.js';
import { users } from '../users/users.table.js';

/** Mail that has yet to be sent. Its text and its token are made only at the time of sending. */
export const outgoingMails = pgTable(
  'outgoing_mails',
  {
    id: uuid().primaryKey(),
    kind: text().notNull(),
    recipient: text().notNull(),
    /** Null for a reset, whose user is looked for only when it is sent. */
    userId: uuid().references(() => users.id, { onDelete: 'cascade' }),
    /** The id of what the mail is about, such as a change of email. Only some kinds have one. */
    aboutId: uuid(),
    /** That of the request which caused it. It counts only if the recipient's is unknown. */
    language: text().$type<Language>().notNull(),
    attempts: integer().notNull().default(0),
    /** Why the latest attempt failed. It never names the recipient. */
    lastError: text(),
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
    /** Set if the token was mailed to a former address: the change of email by which the user left it. */
    emailChangeId: uuid().references(() => emailChanges.id, { onDelete: 'cascade' }),
    expiresAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.userId), index().on(table.emailChangeId), index().on(table.expiresAt)],
);

/** The language that a user last asked for, in a login or in a request that sent them a mail. */
export const mailLanguages = pgTable('mail_languages', {
  userId: uuid()
    .primaryKey()
    .references(() => users.id, { onDelete: 'cascade' }),
  language: text().$type<Language>().notNull(),
});

export type OutgoingMail = typeof outgoingMails.$inferSelect;
