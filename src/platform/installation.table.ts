import { eq, sql } from 'drizzle-orm';
import { boolean, check, integer, pgTable } from 'drizzle-orm/pg-core';
import type { Queryable } from './database/database.js';

/** One row. Where a default has changed, an installation from before the change keeps the old one. */
export const installation = pgTable(
  'installation',
  {
    id: boolean().primaryKey().default(true),
    /** The format that its data began in: 1 is that of release 0.1.0, and each release that adds tables counts on. */
    firstFormat: integer().notNull(),
  },
  () => [check('installation_one_row_check', sql`id`)],
);

export async function beganAsFirstRelease(db: Queryable): Promise<boolean> {
  return (await db.$count(installation, eq(installation.firstFormat, 1))) > 0;
}
