import { sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { index, jsonb, pgTable, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { caseless, instantColumn } from '../../platform/database/columns.js';
import { groups } from '../access/groups.table.js';
import { users } from '../users/users.table.js';

/** The stored `emails` in lower case, as their index has them. */
export function caselessEmails(attributes: SQLWrapper): SQL {
  return sql`(${caseless(sql`(${attributes} -> 'emails')`)}::jsonb)`;
}

/** What a SCIM client has said of a user, and `users` has no place for. Only users whom one has written have a row. */
export const scimUsers = pgTable(
  'scim_users',
  {
    userId: uuid()
      .primaryKey()
      .references(() => users.id, { onDelete: 'cascade' }),
    userName: text().notNull(),
    externalId: text(),
    /** In SCIM's own form. A null in an item of a list stands for a value that is in `users`. */
    attributes: jsonb().$type<Record<string, unknown>>().notNull(),
    updatedAt: instantColumn().notNull(),
  },
  (table) => [
    uniqueIndex('scim_users_user_name_key').on(caseless(table.userName)),
    index('scim_users_external_id_index').on(table.externalId),
    index('scim_users_emails_index')
      .using('gin', sql`${caselessEmails(table.attributes)} jsonb_path_ops`)
      .with({ gin_pending_list_limit: 512 }),
  ],
);

/** Only groups that a SCIM client has given an `externalId` have a row. */
export const scimGroups = pgTable(
  'scim_groups',
  {
    groupId: uuid()
      .primaryKey()
      .references(() => groups.id, { onDelete: 'cascade' }),
    externalId: text(),
    updatedAt: instantColumn().notNull(),
  },
  (table) => [index('scim_groups_external_id_index').on(table.externalId)],
);
