import { sql } from 'drizzle-orm';
import { bigint, boolean, check, index, integer, jsonb, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instantColumn } from '../../platform/database/columns.js';

const changeColumns = {
  type: text().notNull(),
  occurredAt: instantColumn().notNull(),
  userId: uuid(),
  actorId: uuid(),
  /** The fields that its type adds, named as in the API. */
  data: jsonb().$type<object>().notNull(),
};

/** Where a write leaves its change. The sequencer moves it to `logged_changes` once it is committed. */
export const pendingChanges = pgTable('pending_changes', {
  id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
  ...changeColumns,
});

/** The log. Positions are consecutive, and become visible in order. */
export const loggedChanges = pgTable(
  'logged_changes',
  { position: bigint({ mode: 'number' }).primaryKey(), ...changeColumns },
  (table) => [index().on(table.userId, table.position), index().on(table.type, table.position)],
);

/** One row: the log's epoch and its two ends. They are kept here because retention can empty `logged_changes`. */
export const changeLog = pgTable(
  'change_log',
  {
    id: boolean().primaryKey().default(true),
    epoch: text()
      .notNull()
      .default(sql`substr(md5(gen_random_uuid()::text), 1, 12)`),
    head: bigint({ mode: 'number' }).notNull().default(0),
    prunedThrough: bigint({ mode: 'number' }).notNull().default(0),
    /** For each type, the position of the last change that retention has dropped. */
    prunedByType: jsonb().$type<Record<string, number>>().notNull().default({}),
    /** The id of the newest row of `change_branches`. */
    branch: text().notNull().default(''),
  },
  () => [check('change_log_one_row_check', sql`id`)],
);

/** The stretches of the log, each written by one run of one PostgreSQL server. A row is never updated. */
export const changeBranches = pgTable('change_branches', {
  number: integer().primaryKey(),
  id: text().notNull(),
  startsAfter: bigint({ mode: 'number' }).notNull(),
  /** Set if the branch before may have gone on elsewhere. */
  forkNoticedAt: instantColumn(),
  /** Where the row was first stored. A copy of it made by a dump has another place. */
  home: text().notNull(),
  serverStartedAt: text().notNull(),
  /** PostgreSQL's, which a promotion renews. Null where the host does not tell it. */
  timeline: text(),
});

/** For the table of a reader whose place the server keeps. */
export const keptPlaceColumns = {
  /** The reader has had everything up to this place in the log. */
  epoch: text().notNull(),
  position: bigint({ mode: 'number' }).notNull(),
  /** How many forks the log had when the place was last chosen. */
  knownForks: integer().notNull().default(0),
};
