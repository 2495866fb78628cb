import { sql } from 'drizzle-orm';
import { bigint, boolean, check, index, integer, jsonb, pgEnum, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';
import { UserChangeKind, type Snapshot } from './user-change.js';

export const userChangeKind = pgEnum('user_change_kind', UserChangeKind);

const changeColumns = {
  kind: userChangeKind().notNull(),
  occurredAt: instantColumn().notNull(),
  userId: uuid().notNull(),
  version: integer().notNull(),
  snapshot: jsonb().$type<Snapshot>(),
  changedFields: text().array().notNull(),
  actorId: uuid(),
};

/** Where a write leaves its change. The sequencer moves it to `user_changes` once it is committed. */
export const pendingUserChanges = pgTable('pending_user_changes', {
  id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
  ...changeColumns,
});

/** The log. Positions are consecutive, and become visible in order. */
export const userChanges = pgTable(
  'user_changes',
  { position: bigint({ mode: 'number' }).primaryKey(), ...changeColumns },
  (table) => [index('user_changes_user_id_index').on(table.userId, table.position)],
);

/** One row: the log's epoch and its two ends. They are kept here because retention can empty `user_changes`. */
export const changeLog = pgTable(
  'change_log',
  {
    id: boolean().primaryKey().default(true),
    epoch: text()
      .notNull()
      .default(sql`substr(md5(gen_random_uuid()::text), 1, 12)`),
    head: bigint({ mode: 'number' }).notNull().default(0),
    prunedThrough: bigint({ mode: 'number' }).notNull().default(0),
  },
  () => [check('change_log_one_row_check', sql`id`)],
);
