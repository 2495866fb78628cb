import { sql } from 'drizzle-orm';
import { customType, index, pgTable, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';

const transactionId = customType<{ data: string }>({ dataType: () => 'xid8' });

/** Short-lived notes that tell every instance whose sessions or rights to look up again. */
export const accessChanges = pgTable(
  'access_changes',
  {
    transactionId: transactionId()
      .notNull()
      .default(sql`pg_current_xact_id()`),
    /** A user or an API key. Null means everyone. */
    subjectId: uuid(),
    createdAt: instantColumn()
      .notNull()
      .default(sql`clock_timestamp()`),
  },
  (table) => [index().on(table.transactionId)],
);
