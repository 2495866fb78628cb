import type { ISql, Sql, TransactionSql } from 'postgres';
import { onlyRow } from '../../platform/database/only-row.js';
import { Superseded } from './failures.js';
import { SCHEMA } from './layout.js';
import { takeLock } from './locks.js';

/** The times are the database's own, in seconds since 1970. */
export interface Progress {
  /** Null if the tables need a resync. */
  cursor: string | null;
  /** The tables have every change that was in the log by then. */
  syncedAt: number | null;
  readAt: number;
}

export type Advance = Partial<Pick<Progress, 'cursor' | 'syncedAt'>>;

/** Set in each transaction, because a pooler keeps no session, and the role's own limits are meant for the app. */
const SETTINGS = `
  select set_config(name, value, true) from pg_settings join (values
    ('statement_timeout', '0'), ('transaction_timeout', '0'), ('jit', 'off'),
    ('lock_timeout', '30s'), ('idle_in_transaction_session_timeout', '2min')
  ) wanted (name, value) using (name)`;

export async function readProgress(sql: ISql): Promise<Progress> {
  return onlyRow(
    await sql.unsafe<Progress[]>(`
      select cursor, extract(epoch from synced_at)::float8 as "syncedAt", extract(epoch from now())::float8 as "readAt"
      from ${SCHEMA}.state`),
  );
}

/** The one way to write to a mirror. */
export class FencedWriter {
  constructor(
    private readonly sql: Sql,
    private readonly holder: string,
  ) {}

  progress(): Promise<Progress> {
    return readProgress(this.sql);
  }

  /**
   * Commits the work together with the cursor that it returns, but only if the stored cursor is still the one in
   * `from`, and this copy still has the lease. So no change is applied twice, whatever became of a connection or a copy.
   */
  async commit(from: Progress, work: (tx: TransactionSql) => Promise<Advance>): Promise<void> {
    await this.sql.begin('isolation level read committed', async (tx) => {
      // A deferred foreign key has to object to the deletion itself, while the row can still be blanked instead.
      await tx.unsafe(`${SETTINGS}; set constraints all immediate`).simple();
      await takeLock(tx, 'applying');
      const { cursor, syncedAt } = { ...from, ...(await work(tx)) };
      const { count } = await tx.unsafe(
        `update ${SCHEMA}.state set cursor = $1, synced_at = to_timestamp($2)
         where cursor is not distinct from $3 and exists (select from ${SCHEMA}.lease where holder = $4)`,
        [cursor, syncedAt, from.cursor, this.holder],
      );
      if (count !== 1) throw new Superseded();
    });
  }
}
