import { getTableColumns, sql } from 'drizzle-orm';
import { boolean, check, index, integer, pgEnum, pgTable, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { caseless, instantColumn } from '../platform/database/columns.js';
import { UserStatus } from './user.js';

export const userStatus = pgEnum('user_status', UserStatus);

export const users = pgTable(
  'users',
  {
    id: uuid().primaryKey(),
    email: text(),
    emailVerified: boolean().notNull().default(false),
    username: text(),
    firstName: text(),
    lastName: text(),
    nickname: text(),
    phone: text(),
    address: text(),
    country: text(),
    department: text(),
    avatarUrl: text(),
    externalId: text(),
    status: userStatus().notNull().default(UserStatus.ACTIVE),
    version: integer().notNull().default(1),
    createdAt: instantColumn().notNull(),
    updatedAt: instantColumn().notNull(),
    deletedAt: instantColumn(),
    passwordHash: text(),
  },
  (table) => [
    uniqueIndex('users_email_key')
      .on(caseless(table.email))
      .where(sql`deleted_at is null`),
    uniqueIndex('users_username_key')
      .on(caseless(table.username))
      .where(sql`deleted_at is null`),
    index('users_created_at_index').on(table.createdAt, table.id),
    check('users_identifier_check', sql`email is not null or username is not null`),
  ],
);

const { passwordHash, ...columns } = getTableColumns(users);

/** Every column but the hash, which is read only to check a password. */
export const userColumns = columns;
export const credentialColumns = { user: userColumns, passwordHash };

export const isLiveUser = sql`${users.deletedAt} is null`;
export const isActiveUser = sql`(${isLiveUser} and ${users.status} = 'ACTIVE')`;
