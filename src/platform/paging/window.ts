import { and, sql, type SQL } from 'drizzle-orm';
import type { PgSelect } from 'drizzle-orm/pg-core';
import type { Ordering, Place, Stretch } from './ordering.js';

/** The part of a list that one page needs. */
export interface Window {
  stretches: Stretch[];
  limit: number;
  offset: number;
}

/** Makes a new select, up to its `from` and joins. */
export type Select<Row> = () => PromiseLike<Row[]>;

/** Drizzle's types cannot follow a select that is passed around unfinished. */
export function unfinished<Row>(select: Select<Row>): PgSelect {
  return select() as unknown as PgSelect;
}

/** PostgreSQL reads a union's second part only if the first does not fill the window. */
export function selectWindow<Row>(select: Select<Row>, where: SQL | undefined, window: Window): PgSelect {
  const { stretches, limit, offset } = window;
  const [first = unfinished(select).where(sql`false`), second] = stretches.map((stretch) =>
    unfinished(select)
      .where(and(where, stretch.where))
      .orderBy(...stretch.orderBy),
  );
  const rows = second ? first.limit(limit + offset).unionAll(second.limit(limit + offset)) : first;
  return rows.limit(limit).offset(offset);
}

export async function readWindow<Row>(select: Select<Row>, where: SQL | undefined, window: Window): Promise<Row[]> {
  return (await selectWindow(select, where, window)) as Row[];
}

/** A whole list, in order, holding one batch at a time. */
export async function* readInBatches<Row>(
  select: Select<Row>,
  where: SQL | undefined,
  ordering: Ordering<NoInfer<Row>>,
  size = 500,
): AsyncGenerator<Row[]> {
  for (let after: Place | null = null; ;) {
    const batch: Row[] = await readWindow(select, where, {
      stretches: ordering.stretches(after, null, false),
      limit: size,
      offset: 0,
    });
    yield batch;
    const last = batch[size - 1];
    if (last === undefined) return;
    after = ordering.placeOfRow(last);
  }
}
