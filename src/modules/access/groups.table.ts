import { bigint, index, pgTable, primaryKey, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { caseless, instantColumn } from '../../platform/database/columns.js';
import { users } from '../users/users.table.js';

export const groups = pgTable(
  'groups',
  {
    id: uuid().primaryKey(),
    name: text().notNull(),
    description: text(),
    createdAt: instantColumn().notNull(),
  },
  (table) => [uniqueIndex('groups_name_key').on(caseless(table.name)), index().on(table.createdAt, table.id)],
);

export const groupMembers = pgTable(
  'group_members',
  {
    groupId: uuid()
      .notNull()
      .references(() => groups.id, { onDelete: 'cascade' }),
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    createdAt: instantColumn().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.userId, table.groupId] }),
    index().on(table.groupId, table.createdAt, table.userId),
  ],
);

/** How often a group or its members have changed, and when last. A group has no row before its first change. */
export const groupVersions = pgTable('group_versions', {
  groupId: uuid()
    .primaryKey()
    .references(() => groups.id, { onDelete: 'cascade' }),
  version: bigint({ mode: 'number' }).notNull(),
  updatedAt: instantColumn().notNull(),
});

export type Group = typeof groups.$inferSelect;
export type Membership = typeof groupMembers.$inferSelect;
