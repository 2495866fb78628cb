import type { SQL } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { Queryable } from '../database/database.js';
import { inputMessages } from '../messages/input.messages.js';
import { accept, integer, optional, Refusal, type Maybe } from '../validation.js';
import type { Ordering } from './ordering.js';
import { Page } from './page.js';
import { readWindow, type Window } from './window.js';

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

export interface List<Row> {
  ordering: Ordering<NoInfer<Row>>;
  read: (window: Window) => PromiseLike<Row[]>;
  count: () => PromiseLike<number>;
}

const pageSize = optional(integer(0, MAX_PAGE_SIZE));

function excludes<Value>(other: string, isOtherGiven: boolean, value: Value): Value | Refusal {
  return isOtherGiven && value !== null ? new Refusal(inputMessages.notTogetherWith(other)) : value;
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
  const rows = await list.read({
    stretches: ordering.stretches(after, before, isReversed),
    limit: size + 1,
    offset: offset ?? 0,
  });

  const hasMore = rows.length > size;
  const nodes = rows.slice(0, size);
  // A page that holds the whole list has counted it.
  const isWhole = !hasMore && after === null && before === null && !offset;
  return new Page(isReversed ? nodes.reverse() : nodes, {
    size,
    hasNextPage: before !== null || (!isReversed && hasMore),
    hasPreviousPage: after !== null || Boolean(offset) || (isReversed && hasMore),
    cursorOf: ordering.cursorOf,
    count: async () => (isWhole ? rows.length : list.count()),
  });
}

/** A page of one table's whole rows. */
export function pageOfTable<Table extends PgTable>(
  db: Queryable,
  table: Table,
  request: PageRequest,
  { ordering, where }: { ordering: Ordering<Table['$inferSelect']>; where?: SQL | undefined },
): Promise<Page<Table['$inferSelect']>> {
  return paginate<Table['$inferSelect']>(request, {
    ordering,
    read: (window) => readWindow(() => db.select().from(table as PgTable), where, window),
    count: () => db.$count(table, where),
  });
}
