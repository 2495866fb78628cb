import { eq, sql } from 'drizzle-orm';
import { boolean, check, integer, pgTable } from 'drizzle-orm/pg-core';
import type { Queryable } from './database/database.js';

/** One row. Where a default has changed, an installation from before the change keeps the old one. */
export const installation = pgTable(
  'installation',
  {
    id: boolean().primaryKey().default(true),
    /** The data format that it began with. Release 0.1.0 has 1, and each release that adds tables has the next. */
    firstFormat: integer().notNull(),
  },
  () => [check('installation_one_row_check', sql`id`)],
);

export async function beganAsFirstRelease(db: Queryable): Promise<boolean> {
  return (await db.$count(installation, eq(installation.firstFormat, 1))) > 0;
}
