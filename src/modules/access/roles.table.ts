import { sql } from 'drizzle-orm';
import { boolean, check, index, pgTable, text, unique, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { caseless, instantColumn } from '../../platform/database/columns.js';
import { users } from '../users/users.table.js';
import { groups } from './groups.table.js';

/** The built-in role that holds everything. */
export const ADMINISTRATOR_ROLE_ID = '00000000-0000-7000-8000-000000000001';

export const roles = pgTable(
  'roles',
  {
    id: uuid().primaryKey(),
    name: text().notNull(),
    description: text(),
    permissions: text().array().notNull(),
    isCustomerRole: boolean().notNull().default(false),
    createdAt: instantColumn().notNull(),
  },
  (table) => [uniqueIndex('roles_name_key').on(caseless(table.name))],
);

export const roleGrants = pgTable(
  'role_grants',
  {
    id: uuid().primaryKey(),
    roleId: uuid()
      .notNull()
      .references(() => roles.id, { onDelete: 'cascade' }),
    userId: uuid().references(() => users.id, { onDelete: 'cascade' }),
    groupId: uuid().references(() => groups.id, { onDelete: 'cascade' }),
    resource: text(),
    createdAt: instantColumn().notNull(),
  },
  (table) => [
    unique('role_grants_key').on(table.userId, table.groupId, table.roleId, table.resource).nullsNotDistinct(),
    index().on(table.roleId),
    index().on(table.groupId),
    check('role_grants_holder_check', sql`(user_id is null) <> (group_id is null)`),
  ],
);

export type Role = typeof roles.$inferSelect;
export type RoleGrant = typeof roleGrants.$inferSelect;
