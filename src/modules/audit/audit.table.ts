import { index, jsonb, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';

export const auditEvents = pgTable(
  'audit_events',
  {
    id: uuid().primaryKey(),
    action: text().notNull(),
    actorId: uuid(),
    subjectId: uuid(),
    details: jsonb().$type<Record<string, string>>().notNull(),
    address: text(),
    requestId: text(),
    createdAt: instantColumn().notNull(),
  },
  (table) => [
    index().on(table.createdAt, table.id),
    index().on(table.action, table.createdAt),
    index().on(table.actorId),
    index().on(table.subjectId),
  ],
);
