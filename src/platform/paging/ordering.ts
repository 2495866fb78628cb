import { sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import type { Instant } from '../instant.js';
import { instant, Refusal, uuid } from '../validation.js';
import { decodeCursor, encodeCursor } from './cursor.js';

/** A row's place in an ordering: the values that it is sorted by. */
export type Place = readonly string[];

export interface Dated {
  id: string;
  createdAt: Instant;
}

/** A total order over a table, in a form that an index can seek in. */
export interface Ordering<Row> {
  cursorOf: (row: Row) => string;
  placeOf: (cursor: string) => Place | Refusal;
  orderBy(isReversed: boolean): SQL[];
  /** The rows that come after a place or, reversed, before it. */
  beyond(place: Place, isReversed: boolean): SQL;
}

/** By creation time; ties break by id. */
export function byAge(
  list: string,
  { createdAt, id }: Record<keyof Dated, SQLWrapper>,
  first: 'oldest' | 'newest' = 'oldest',
): Ordering<Dated> {
  const scope = `${list}:${first}`;
  const ascends = (isReversed: boolean): boolean => (first === 'oldest') !== isReversed;
  return {
    cursorOf: (row) => encodeCursor(scope, [row.createdAt, row.id]),
    placeOf(cursor): Place | Refusal {
      const [time, key] = decodeCursor(scope, cursor) ?? [];
      const place = typeof time === 'string' && typeof key === 'string' ? [instant(time), uuid(key)] : null;
      return place?.every((value) => typeof value === 'string') ? place : new Refusal((m) => m.foreignCursor);
    },
    orderBy: (isReversed) => [createdAt, id].map((key) => sql`${key} ${sql.raw(ascends(isReversed) ? 'asc' : 'desc')}`),
    beyond: ([time, key], isReversed) =>
      sql`(${createdAt}, ${id}) ${sql.raw(ascends(isReversed) ? '>' : '<')} (${time}::timestamptz, ${key}::uuid)`,
  };
}
