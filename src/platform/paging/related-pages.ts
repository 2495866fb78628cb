import DataLoader from 'dataloader';
import { count, sql, type SQL } from 'drizzle-orm';
import { batchLoader } from '../database/batch-loader.js';
import type { Queryable } from '../database/database.js';
import type { Ordering } from './ordering.js';
import type { Page } from './page.js';
import { paginate, type PageRequest } from './paginate.js';
import { selectWindow, unfinished, type Select, type Window } from './window.js';

/** The id of the object that a related list belongs to, for use in the list's `where`. */
export const PARENT_ID = sql<string>`parent.id`;

export interface RelatedList<Row> {
  select: Select<Row>;
  where: SQL | undefined;
  ordering: Ordering<NoInfer<Row>>;
}

interface Ask {
  parentId: string;
  /** The same for two requests for the same part of the list. */
  shape: string;
  window: Window;
}

const parents = (ids: readonly string[]): SQL => sql`unnest(${sql.param([...new Set(ids)])}::uuid[]) as parent(id)`;

/** A paged list under each of many objects, such as every user's groups, in one statement however many there are. */
export class RelatedPages<Row> {
  private readonly rows = new DataLoader<Ask, Row[]>((asks) => this.readAll(asks), { cache: false });
  private readonly counts: DataLoader<string, number>;

  constructor(
    private readonly db: Queryable,
    private readonly list: RelatedList<Row>,
  ) {
    this.counts = batchLoader(
      (ids) =>
        db
          .select({ parentId: PARENT_ID, total: count() })
          .from(parents(ids))
          .crossJoinLateral(unfinished(list.select).where(list.where).as('related'))
          .groupBy(PARENT_ID),
      ({ parentId }) => parentId,
      ([row]) => row?.total ?? 0,
    );
  }

  page(parentId: string, request: PageRequest): Promise<Page<Row>> {
    const { first, after, last, before, offset } = request;
    const shape = JSON.stringify([first, after, last, before, offset]);
    return paginate(request, {
      ordering: this.list.ordering,
      read: (window) => this.rows.load({ parentId, shape, window }),
      count: () => this.counts.load(parentId),
    });
  }

  private async readAll(asks: readonly Ask[]): Promise<Row[][]> {
    const reads = new Map<string, Promise<{ parentId: string; row: Row }[]>>();
    return Promise.all(
      asks.map(async ({ parentId, shape, window }) => {
        const sameShape = (): string[] => asks.filter((ask) => ask.shape === shape).map((ask) => ask.parentId);
        const read = reads.get(shape) ?? this.read(sameShape(), window);
        reads.set(shape, read);
        return (await read).filter((found) => found.parentId === parentId).map(({ row }) => row);
      }),
    );
  }

  /** A lateral join is a nested loop, so each parent's rows arrive in their order. */
  private async read(ids: string[], window: Window): Promise<{ parentId: string; row: Row }[]> {
    const page = selectWindow(this.list.select, this.list.where, window).as('page');
    const rows = await this.db
      .select({ parentId: PARENT_ID, row: page._.selectedFields })
      .from(parents(ids))
      .crossJoinLateral(page);
    return rows as { parentId: string; row: Row }[];
  }
}
