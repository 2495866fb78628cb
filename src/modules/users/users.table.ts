import { sql, type SQLWrapper } from 'drizzle-orm';
import {
  boolean,
  check,
  index,
  integer,
  jsonb,
  pgEnum,
  pgTable,
  text,
  uniqueIndex,
  uuid,
  type IndexBuilder,
} from 'drizzle-orm/pg-core';
import { caseless, instantColumn } from '../../platform/database/columns.js';
import { folded } from '../../platform/database/text-search.js';
import type { Metadata } from './metadata.js';
import { phoneKey, reversedPhoneKey } from './phone-keys.js';
import { UserStatus } from './user.js';

export const userStatus = pgEnum('user_status', UserStatus);

/**
 * A user is in one of the two. The first keeps the value unique among live users, and serves look-ups and orders over
 * deleted ones too, which its second column tells apart. The second orders the users who have no value. As for
 * every partial index of an expression, the migration has a CREATE STATISTICS.
 */
function identifierIndexes(name: string, column: SQLWrapper): IndexBuilder[] {
  const value = caseless(column);
  return [
    uniqueIndex(`users_${name}_key`)
      .on(value, sql`((case when deleted_at is null then '' else id::text end) collate "C")`)
      .where(sql`${value} is not null`),
    index(`users_without_${name}_index`)
      .on(value, sql`id`)
      .where(sql`${value} is null`),
  ];
}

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
    userMetadata: jsonb().$type<Metadata>().notNull().default({}),
    appMetadata: jsonb().$type<Metadata>().notNull().default({}),
    status: userStatus().notNull().default(UserStatus.ACTIVE),
    version: integer().notNull().default(1),
    createdAt: instantColumn().notNull(),
    updatedAt: instantColumn().notNull(),
    deletedAt: instantColumn(),
    passwordHash: text(),
    /** The family name comes just before the given one, as it is written in scripts without spaces. */
    searchText: text().generatedAlwaysAs(
      sql`search_text(coalesce(last_name, '') || ' ' || coalesce(first_name, '') || coalesce(E'\\n ' || nickname, '') || coalesce(E'\\n ' || username, '') || coalesce(E'\\n ' || email, ''))`,
    ),
  },
  (table) => [
    ...identifierIndexes('email', table.email),
    ...identifierIndexes('username', table.username),
    index('users_created_at_index').on(table.createdAt, table.id),
    index('users_updated_at_index').on(table.updatedAt, table.id),
    index('users_deleted_index')
      .on(table.createdAt, table.id)
      .where(sql`deleted_at is not null`),
    index('users_first_name_index').on(folded(table.firstName), table.id),
    index('users_last_name_index').on(folded(table.lastName), table.id),
    index('users_nickname_index').on(folded(table.nickname), table.id),
    index('users_search_index').using('gin', table.searchText.op('gin_trgm_ops')),
    // These hold only the users who have a value. PostgreSQL takes no statistics from such an index, so for each
    // expression the migration has a CREATE STATISTICS.
    index('users_phone_index')
      .on(phoneKey(table.phone))
      .where(sql`phone is not null`),
    index('users_phone_end_index')
      .on(reversedPhoneKey(table.phone))
      .where(sql`phone is not null`),
    index('users_external_id_index')
      .on(folded(table.externalId))
      .where(sql`external_id is not null`),
    // Every look-up reads all of a GIN index's pending list, so that list is kept short.
    ...Object.entries({ user_metadata: table.userMetadata, app_metadata: table.appMetadata }).map(([name, column]) =>
      index(`users_${name}_index`)
        .using('gin', column.op('jsonb_path_ops'))
        .with({ gin_pending_list_limit: 512 })
        .where(sql.raw(`${name} <> '{}'`)),
    ),
    check('users_identifier_check', sql`email is not null or username is not null`),
  ],
);

const { id, username, firstName, lastName, nickname, avatarUrl, email, emailVerified, phone, address } = users;
const { country, department, externalId, status, version, createdAt, updatedAt, deletedAt } = users;
const { userMetadata, appMetadata } = users;

export const publicUserColumns = { id, username, firstName, lastName, nickname, avatarUrl };

/** Without the hash, which is read only to check a password. */
export const userColumns = {
  ...publicUserColumns,
  ...{ email, emailVerified, phone, address, country, department, externalId, status },
  ...{ userMetadata, appMetadata, version, createdAt, updatedAt, deletedAt },
};
export const credentialColumns = { user: userColumns, passwordHash: users.passwordHash };

export const isLiveUser = sql`${users.deletedAt} is null`;
export const isActiveUser = sql`(${isLiveUser} and ${users.status} = 'ACTIVE')`;
