import { index, jsonb, pgTable, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import { users } from '../users/users.table.js';
import type { DeliveryFee, Order } from './delivery-fee.js';
import type { Tariff } from './tariff.js';

/** Each quote has its own copy of the tariff, so a later one changes nothing here. */
export const deliveryQuotes = pgTable(
  'delivery_quotes',
  {
    id: uuid().primaryKey(),
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    input: jsonb().$type<Order>().notNull(),
    fee: jsonb().$type<DeliveryFee>().notNull(),
    tariff: jsonb().$type<Tariff>().notNull(),
    createdAt: instantColumn().notNull(),
  },
  (table) => [index().on(table.createdAt, table.id), index().on(table.userId, table.createdAt, table.id)],
);

export type DeliveryQuote = typeof deliveryQuotes.$inferSelect;
