import { sql } from 'drizzle-orm';
import { index, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import { files } from '../files/files.table.js';
import { users } from '../users/users.table.js';

export const foods = pgTable(
  'foods',
  {
    id: uuid().primaryKey(),
    title: text().notNull(),
    description: text().notNull(),
    imageId: uuid().references(() => files.id, { onDelete: 'set null' }),
    creatorId: uuid().references(() => users.id, { onDelete: 'set null' }),
    createdAt: instantColumn().notNull(),
    updatedAt: instantColumn().notNull(),
    searchText: text().generatedAlwaysAs(sql`search_text(title || E'\\n ' || replace(description, E'\\n', E'\\n '))`),
  },
  (table) => [
    index().on(table.createdAt, table.id),
    index().on(table.creatorId, table.createdAt, table.id),
    index().on(table.imageId),
    index('foods_search_index').using('gin', table.searchText.op('gin_trgm_ops')),
  ],
);

const { id, title, description, imageId, creatorId, createdAt, updatedAt } = foods;

export const foodColumns = { id, title, description, imageId, creatorId, createdAt, updatedAt };

export type Food = Omit<typeof foods.$inferSelect, 'searchText'>;

export const isFoodImage = sql`exists (select from ${foods} where ${foods.imageId} = ${files.id})`;
