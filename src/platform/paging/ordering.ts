import { and, or, sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import type { Instant } from '../instant.js';
import { inputMessages } from '../messages/input.messages.js';
import { instant, Refusal, uuid, type Rule } from '../validation.js';
import { decodeCursor, encodeCursor } from './cursor.js';

/** A row's place in an ordering: the values that it is sorted by. */
export type Place = readonly (string | null)[];

export interface Dated {
  id: string;
  createdAt: Instant;
}

export interface SortKey<Row> {
  column: SQLWrapper;
  /** What is compared, given the column or a cursor's value. */
  comparable: (value: SQLWrapper | string) => SQL;
  valueOf: (row: Row) => string | null;
  /** Checks a cursor's value, which is the caller's input. */
  rule: Rule<string, string>;
  descends: boolean;
  /** Nulls come last, in either direction. */
  isNullable: boolean;
}

/** A range of rows that one index scan yields in order. */
export interface Stretch {
  where: SQL | undefined;
  orderBy: SQL[];
}

const expressionOf = <Row>({ column, comparable }: SortKey<Row>): SQL => comparable(column);

export function idKey(column: SQLWrapper, descends: boolean): SortKey<{ id: string }> {
  const comparable = (value: SQLWrapper | string): SQL => sql`${value}::uuid`;
  return { column, comparable, valueOf: (row) => row.id, rule: uuid, descends, isNullable: false };
}

export function timeKey<Row>(column: SQLWrapper, valueOf: (row: Row) => Instant, descends: boolean): SortKey<Row> {
  const comparable = (value: SQLWrapper | string): SQL =>
    typeof value === 'string' ? sql`${value}::timestamptz` : sql`${value}`;
  return { column, comparable, valueOf, rule: instant, descends, isNullable: false };
}

/** The rows after a place or, reversed, before it. */
function beyond<Row>(keys: readonly SortKey<Row>[], place: Place, isReversed: boolean): SQL | undefined {
  const [key, ...laterKeys] = keys;
  const [value = null, ...laterValues] = place;
  if (!key) return sql`false`;
  const sign = sql.raw(key.descends === isReversed ? '>' : '<');
  if (keys.every(({ descends, isNullable }) => descends === key.descends && !isNullable)) {
    const values = keys.map(({ comparable }, index) => comparable(place[index] ?? ''));
    return sql`${keys.map(expressionOf)} ${sign} ${values}`;
  }

  const expression = expressionOf(key);
  const later = beyond(laterKeys, laterValues, isReversed);
  if (value === null)
    return isReversed ? or(sql`${expression} is not null`, later) : and(sql`${expression} is null`, later);
  const bound = key.comparable(value);
  const amongValues = and(sql`${expression} ${sign}= ${bound}`, or(sql`${expression} <> ${bound}`, later));
  return key.isNullable && !isReversed ? or(amongValues, sql`${expression} is null`) : amongValues;
}

function orderOf<Row>(keys: readonly SortKey<Row>[], isReversed: boolean): SQL[] {
  return keys.map((key) => {
    const nulls = key.isNullable ? (isReversed ? ' nulls first' : ' nulls last') : '';
    return sql`${expressionOf(key)} ${sql.raw((key.descends === isReversed ? 'asc' : 'desc') + nulls)}`;
  });
}

/** A total order over a table, in a form that an index can seek in. The last key must be unique. */
export class Ordering<Row> {
  private readonly orders: { forward?: SQL[]; reversed?: SQL[] } = {};

  constructor(
    private readonly scope: string,
    private readonly keys: readonly [SortKey<Row>, ...SortKey<Row>[]],
  ) {}

  readonly cursorOf = (row: Row): string => encodeCursor(this.scope, this.placeOfRow(row));

  readonly placeOf = (cursor: string): Place | Refusal => {
    const values = decodeCursor(this.scope, cursor) ?? [];
    const place = this.keys.map(({ rule, isNullable }, index) => {
      const value = values[index];
      return typeof value === 'string' ? rule(value) : isNullable && value === null ? null : undefined;
    });
    return place.every((value) => value === null || typeof value === 'string')
      ? place
      : new Refusal(inputMessages.foreignCursor);
  };

  placeOfRow(row: Row): Place {
    return this.keys.map(({ valueOf }) => valueOf(row));
  }

  /**
   * The rows between two places, in reading order. An index has its nulls at one end only, so where the first key can
   * be null, the rows with a value and those without are read one after the other.
   */
  stretches(after: Place | null, before: Place | null, isReversed: boolean): Stretch[] {
    const [first, ...rest] = this.keys;
    const keys = [{ ...first, isNullable: false }, ...rest];
    const orderBy = (this.orders[isReversed ? 'reversed' : 'forward'] ??= orderOf(keys, isReversed));
    const within = (isNull: boolean, place: Place | null, isBefore: boolean): SQL | undefined => {
      if (!place || (place[0] === null) !== isNull) return undefined;
      return isNull ? beyond(rest, place.slice(1), isBefore) : beyond(keys, place, isBefore);
    };
    const stretch = (isNull: boolean): Stretch => {
      const nullness = first.isNullable
        ? sql`${expressionOf(first)} is ${sql.raw(isNull ? 'null' : 'not null')}`
        : undefined;
      return { where: and(nullness, within(isNull, after, false), within(isNull, before, true)), orderBy };
    };

    const withValue = after?.[0] === null ? [] : [stretch(false)];
    const without = first.isNullable && typeof before?.[0] !== 'string' ? [stretch(true)] : [];
    return isReversed ? [...without, ...withValue] : [...withValue, ...without];
  }
}

/** By creation time; ties break by id. */
export function byAge(
  list: string,
  { createdAt, id }: Record<keyof Dated, SQLWrapper>,
  first: 'oldest' | 'newest' = 'oldest',
): Ordering<Dated> {
  const descends = first === 'newest';
  return new Ordering<Dated>(`${list}:${first}`, [
    timeKey(createdAt, (row) => row.createdAt, descends),
    idKey(id, descends),
  ]);
}
