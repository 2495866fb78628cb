import { sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import type { LogPlace } from './change-cursor.js';
import type { ChangeFilter } from './change.js';
import { changeLog } from './changes.table.js';
import type { History } from './history.js';

/** The log at one moment. */
export interface LogState {
  history: History;
  head: number;
  prunedThrough: number;
  prunedByType: Readonly<Record<string, number>>;
}

/** Whether the log holds everything after this place that the filter lets through. */
export function reaches(state: LogState, place: LogPlace, { types, ofUser }: ChangeFilter): boolean {
  const { position } = place;
  if (position > state.head || !state.history.includes(place)) return false;
  if (position >= state.prunedThrough) return true;
  const isWhole = (type: string): boolean => position >= (state.prunedByType[type] ?? 0);
  return types !== null && types.every(isWhole) && (ofUser?.types.every(isWhole) ?? true);
}

export function endOf({ history, head }: LogState): LogPlace {
  return history.placeAt(head);
}

/**
 * A condition for a statement that stores a reader's place. It fails if the database has gone back in time since the
 * place was read, where storing it would skip changes.
 */
export function isStillLogged(historyId: SQLWrapper | string, position: SQLWrapper | number): SQL {
  return sql`exists (select from ${changeLog} log where log.epoch || ' ' || log.branch = ${historyId} and log.head >= ${position})`;
}

/** Expires every cursor. */
export const RENEW_EPOCH = 'delete from change_branches; update change_log set epoch = default, branch = default';

/** For a reset, which has emptied the log's tables. */
export const AFTER_RESET = `${RENEW_EPOCH}, head = 0, pruned_through = 0, pruned_by_type = default`;

/** Starts a new epoch, and moves the id counter past the restored rows, since a backup does not hold the counter. */
export const AFTER_RESTORE = `${RENEW_EPOCH};
  select setval(pg_get_serial_sequence('pending_changes', 'id'), max(id)) from pending_changes`;
