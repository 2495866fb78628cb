import { getTableColumns, sql } from 'drizzle-orm';
import { bigint, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import { keptPlaceColumns } from '../changes/changes.table.js';

export const consumers = pgTable('change_consumers', {
  id: uuid().primaryKey(),
  name: text().notNull().unique('change_consumers_name_key'),
  /** Null means all types. */
  types: text().array(),
  ...keptPlaceColumns,
  /** Goes up with each new reader and each rewind. */
  turn: integer().notNull().default(0),
  /** Where this turn began. Later acknowledgements do not move it. */
  turnStartsAfter: bigint({ mode: 'number' }).notNull(),
  /** The reader that is served, until the lease expires by the database's clock. */
  leaseHolder: uuid(),
  leaseExpiresAt: instantColumn(),
  createdAt: instantColumn().notNull(),
});

export const isLeased = sql<boolean>`coalesce(${consumers.leaseExpiresAt} > now(), false)`;

export const consumerColumns = { ...getTableColumns(consumers), isConnected: isLeased };

export type Consumer = typeof consumers.$inferSelect & { isConnected: boolean };
