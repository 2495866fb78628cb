import DataLoader from 'dataloader';
import type postgres from 'postgres';
import { isUnavailable } from './database-errors.js';
import type { Statement } from './prepared.js';

/** Kept small, so that several round trips run at once and neither Rollcall nor PostgreSQL sits idle. */
const MOST_IN_A_TRIP = 8;
/** A caller's choice of fields makes a text, and each connection keeps what it has prepared. */
export const MOST_PREPARED = 300;

export type ReadInTurn<Row> = (statement: Statement) => Promise<Row[]>;

/**
 * Sends the reads of concurrent requests together, since waking PostgreSQL costs more than a short read does. Each
 * still runs by itself. They wait for one another, so each must be quick. If one fails, each is sent again by itself.
 */
export function sharingRoundTrips<Row extends object>(driver: postgres.Sql): ReadInTurn<Row> {
  const prepared = new Set<string>();
  function mayPrepare(text: string): boolean {
    if (prepared.size < MOST_PREPARED) prepared.add(text);
    return prepared.has(text);
  }

  async function read(statements: readonly Statement[]): Promise<Row[][]> {
    const results = await driver.batch(
      statements.map(({ text, values }) =>
        driver.unsafe<Row[]>(text, values as string[], { prepare: mayPrepare(text) }),
      ),
    );
    // The driver's own lists live until a full garbage collection, so the rows are moved out of them.
    return results.map((rows) => rows.splice(0));
  }
  async function readEach(statements: readonly Statement[]): Promise<(Row[] | Error)[]> {
    try {
      return await read(statements);
    } catch (error) {
      if (statements.length === 1 || isUnavailable(error)) throw error;
      const alone = statements.map((statement) => read([statement]).catch((failure: unknown) => [failure as Error]));
      return (await Promise.all(alone)).flat();
    }
  }
  const trips = new DataLoader(readEach, { cache: false, maxBatchSize: MOST_IN_A_TRIP, batchScheduleFn: setImmediate });
  return (statement) => trips.load(statement);
}
