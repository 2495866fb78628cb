import DataLoader from 'dataloader';

const MAX_BATCH = 1000;

/**
 * Gathers the look-ups of all concurrent requests into one statement. It caches nothing, so it can be shared
 * and never answers with stale data. Check permissions before loading.
 */
export function batchLoader<Row, Value>(
  read: (keys: readonly string[]) => Promise<Row[]>,
  keyOf: (row: Row) => string,
  valueOf: (rows: Row[]) => Value,
): DataLoader<string, Value> {
  return new DataLoader<string, Value>(
    async (keys) => {
      const rowsByKey = new Map<string, Row[]>(keys.map((key) => [key, []]));
      for (const row of await read([...rowsByKey.keys()])) rowsByKey.get(keyOf(row))?.push(row);
      return keys.map((key) => valueOf(rowsByKey.get(key) ?? []));
    },
    // Each request arrives in a callback of its own, so the default schedule would make batches of one.
    { cache: false, maxBatchSize: MAX_BATCH, batchScheduleFn: setImmediate },
  );
}

export function loaderById<Row extends { id: string }>(
  read: (ids: readonly string[]) => Promise<Row[]>,
): DataLoader<string, Row | null> {
  return batchLoader(
    read,
    (row) => row.id,
    (rows) => rows[0] ?? null,
  );
}
