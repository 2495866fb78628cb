import { sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { boolean, index, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { caseless, instantColumn } from '../../platform/database/columns.js';
import type { Instant } from '../../platform/instant.js';
import { users } from './users.table.js';

/** A user's own change of email, with what it takes to go back to the trusted address that they left. */
export const emailChanges = pgTable(
  'email_changes',
  {
    id: uuid().primaryKey(),
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    formerEmail: text().notNull(),
    wasVerified: boolean().notNull(),
    wasReleasable: boolean().notNull(),
    /** When the account last used that address. It stays the same through further changes during a probation. */
    leftAt: instantColumn().notNull(),
    /**
     * Whether the password has been set since then, other than by a reset from the former address. An undo then removes
     * it.
     */
    hasNewPassword: boolean().notNull(),
    /** Until then it can be undone. */
    expiresAt: instantColumn().notNull(),
  },
  (table) => [
    index().on(table.userId),
    index('email_changes_former_email_index').on(caseless(table.formerEmail)),
    index().on(table.expiresAt),
  ],
);

/** How far a user's present address is trusted. Without a row it is trusted, and cannot be released. */
export const emailClaims = pgTable(
  'email_claims',
  {
    userId: uuid()
      .primaryKey()
      .references(() => users.id, { onDelete: 'cascade' }),
    /** True if the account gave itself the address, and has never verified it. */
    isReleasable: boolean().notNull(),
    /** The password comes from a reset at this address, and the second factor has not been passed since. */
    isProvedByReset: boolean().notNull().default(false),
    probationEndsAt: instantColumn(),
    /** The change that led to the address. Null after a sign-up. */
    changeId: uuid().references(() => emailChanges.id, { onDelete: 'set null' }),
  },
  (table) => [
    index().on(table.changeId),
    index('email_claims_settled_index')
      .on(table.probationEndsAt)
      .where(sql`not is_releasable`),
  ],
);

export type EmailChange = typeof emailChanges.$inferSelect;

/**
 * The id of the live user for whom this address is reserved: they have left it, and their new one is still on
 * probation.
 */
export function reserverOf(email: SQLWrapper | string, now: Instant): SQL {
  return sql`(
    select claim.user_id from ${emailChanges} change
    join ${emailClaims} claim on claim.change_id = change.id
    join ${users} reserver on reserver.id = claim.user_id
    where ${caseless(sql`change.former_email`)} = ${caseless(email)}
      and claim.probation_ends_at > ${now}::timestamptz and reserver.deleted_at is null
    limit 1)`;
}
