import { boolean, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import { users } from '../users/users.table.js';

export const apiKeys = pgTable('api_keys', {
  id: uuid().primaryKey(),
  name: text().notNull(),
  hash: text().notNull().unique(),
  /** The first characters, by which people tell their keys apart. */
  prefix: text().notNull(),
  permissions: text().array().notNull(),
  creatorId: uuid().references(() => users.id, { onDelete: 'set null' }),
  isTiedToCreator: boolean().notNull().default(false),
  createdAt: instantColumn().notNull(),
  expiresAt: instantColumn().notNull(),
  revokedAt: instantColumn(),
});

export type ApiKey = typeof apiKeys.$inferSelect;
