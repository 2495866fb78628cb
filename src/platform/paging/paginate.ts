import { and, type SQL } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { Queryable } from '../database/database.js';
import { accept, integer, optional, Refusal, type Maybe } from '../validation.js';
import type { Ordering } from './ordering.js';
import { Page } from './page.js';

export const DEFAULT_PAGE_SIZE = 20;
export const MAX_PAGE_SIZE = 100;
const MAX_OFFSET = 10_000_000;

export interface PageRequest {
  first?: Maybe<number>;
  after?: Maybe<string>;
  last?: Maybe<number>;
  before?: Maybe<string>;
  offset?: Maybe<number>;
}

/** The part of a Drizzle select that paging completes. */
interface Selection<Row> {
  where(condition: SQL | undefined): {
    orderBy(...keys: SQL[]): { limit(count: number): { offset(count: number): PromiseLike<Row[]> } };
  };
}

export interface List<Row> {
  /** A select up to its `from` and joins. */
  select: () => Selection<Row>;
  where?: SQL | undefined;
  ordering: Ordering<NoInfer<Row>>;
  count: (where: SQL | undefined) => PromiseLike<number>;
}

const pageSize = optional(integer(0, MAX_PAGE_SIZE));

function excludes<Value>(other: string, isOtherGiven: boolean, value: Value): Value | Refusal {
  return isOtherGiven && value !== null ? new Refusal((m) => m.notTogetherWith(other)) : value;
}

/** Reads one page by seeking to its cursor, so that a late page costs what the first does. */
export async function paginate<Row>(request: PageRequest, list: List<Row>): Promise<Page<Row>> {
  const { ordering } = list;
  const place = optional(ordering.placeOf);
  const { first, last, after, before, offset } = accept({
    first: pageSize(request.first),
    last: excludes('first', request.first != null, pageSize(request.last)),
    after: place(request.after),
    before: place(request.before),
    offset: excludes(
      'after, before, last',
      (request.after ?? request.before ?? request.last) != null,
      optional(integer(0, MAX_OFFSET))(request.offset),
    ),
  });

  const size = first ?? last ?? DEFAULT_PAGE_SIZE;
  const isReversed = last !== null || (before !== null && after === null && first === null);
  const rows = await list
    .select()
    .where(
      and(
        list.where,
        after ? ordering.beyond(after, false) : undefined,
        before ? ordering.beyond(before, true) : undefined,
      ),
    )
    .orderBy(...ordering.orderBy(isReversed))
    .limit(size + 1)
    .offset(offset ?? 0);

  const hasMore = rows.length > size;
  const nodes = rows.slice(0, size);
  return new Page(isReversed ? nodes.reverse() : nodes, {
    size,
    hasNextPage: before !== null || (!isReversed && hasMore),
    hasPreviousPage: after !== null || Boolean(offset) || (isReversed && hasMore),
    cursorOf: ordering.cursorOf,
    count: async () => list.count(list.where),
  });
}

/** A page of one table's whole rows. */
export function pageOfTable<Table extends PgTable>(
  db: Queryable,
  table: Table,
  request: PageRequest,
  list: Pick<List<Table['$inferSelect']>, 'where' | 'ordering'>,
): Promise<Page<Table['$inferSelect']>> {
  const select = (): Selection<Table['$inferSelect']> => db.select().from(table as PgTable);
  return paginate(request, { ...list, select, count: (where) => db.$count(table, where) });
}
