import { index, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { caseless, instantColumn } from '../../platform/database/columns.js';
import { users } from '../users/users.table.js';

/** Not called `invitations`, which an app in the same schema may well have. */
export const invitations = pgTable(
  'user_invitations',
  {
    id: uuid().primaryKey(),
    email: text().notNull(),
    groupIds: uuid().array().notNull(),
    roleIds: uuid().array().notNull(),
    /** A user or an API key. */
    inviterId: uuid().notNull(),
    /** Set when its mail is sent. */
    tokenHash: text().unique('user_invitations_token_hash_key'),
    /** Who accepted it. */
    userId: uuid().references(() => users.id, { onDelete: 'cascade' }),
    createdAt: instantColumn().notNull(),
    sentAt: instantColumn().notNull(),
    expiresAt: instantColumn().notNull(),
    acceptedAt: instantColumn(),
    revokedAt: instantColumn(),
  },
  (table) => [
    index().on(table.createdAt, table.id),
    index('user_invitations_email_index').on(caseless(table.email)),
    index().on(table.inviterId),
    index().on(table.userId),
    index().on(table.expiresAt),
  ],
);

export type Invitation = typeof invitations.$inferSelect;
