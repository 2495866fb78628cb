import { setTimeout as delay } from 'node:timers/promises';
import type { Sql } from 'postgres';
import { BackgroundTask, type Worker } from '../background-task.js';
import { SECOND } from '../clock.js';
import type { Log } from '../log.js';
import { databaseErrorCode, writeRefusal, writeRefusalIn } from './database-errors.js';
import { onlyRow } from './only-row.js';

/** The pause after a refusal. Without it, a nearly full disk would flip the instance between ready and unready. */
const TRY_AGAIN_AFTER = 3 * SECOND;
const TRY_ANYWAY_EVERY = 30 * SECOND;
const SLOWEST_COMMIT = "interval '5 seconds'";

/** Takes a transaction id and new space on the disk, and leaves nothing behind. */
const TRIAL_WRITE = `create temporary table rollcall_write_check on commit drop as select generate_series(1, 10000)`;

/** Why PostgreSQL cannot take writes, as far as that shows without trying one. */
async function knownObstacle(driver: Sql): Promise<string | undefined> {
  const state = onlyRow(
    await driver.unsafe<{ isReadOnly: boolean; mayWrite: boolean | null; isWaiting: boolean }[]>(`
    select current_setting('transaction_read_only')::boolean as "isReadOnly",
           case when to_regclass('change_log') is not null then has_table_privilege(to_regclass('users'), 'insert') end as "mayWrite",
           exists (select from pg_stat_activity where wait_event = 'SyncRep' and query_start < now() - ${SLOWEST_COMMIT}) as "isWaiting"`),
  );
  if (state.isReadOnly) {
    // Reconnect: these connections would stay read-only after the cause has gone, or stay with a former primary.
    await Promise.race([driver.close(), delay(SECOND, null, { ref: false })]);
    return writeRefusal('25006', 'it is read-only');
  }
  if (state.mayWrite === false) return writeRefusal('42501', 'permission denied for table users');
  return state.isWaiting
    ? 'PostgreSQL commits nothing: it waits for a synchronous replica. Start that, or clear synchronous_standby_names.'
    : undefined;
}

async function failedTrial(driver: Sql): Promise<string | undefined> {
  try {
    // The division by zero rolls the write back, so that no commit waits for a replica.
    await driver.unsafe(`${TRIAL_WRITE}; select 1 / 0`).simple();
  } catch (error) {
    // A role may be denied temporary tables and still write to its own.
    if (!['22012', '42501'].includes(databaseErrorCode(error)))
      return writeRefusalIn(error) ?? Promise.reject(error as Error);
  }
  return undefined;
}

/** Finds out whether a server that answers also takes writes. */
export class WriteCheck implements Worker {
  /** Why it does not, with the remedy. */
  refusal: string | undefined;
  private nextTrialAt = 0;
  private readonly task: BackgroundTask;

  constructor(
    private readonly driver: Sql,
    private readonly log: Log,
  ) {
    const work = (): Promise<void> => this.check();
    this.task = new BackgroundTask({ name: 'Checking that PostgreSQL takes writes', interval: SECOND, work, log });
  }

  /** For the `catch` of a write. */
  readonly noticeAndThrow = (error: unknown): never => {
    const refusal = writeRefusalIn(error);
    if (refusal !== undefined) this.report(refusal);
    if (databaseErrorCode(error) === '25006') this.driver.close().catch(() => undefined);
    throw error;
  };

  start(): Promise<void> {
    return this.task.run();
  }

  stop(): Promise<void> {
    return this.task.stop();
  }

  private async check(): Promise<void> {
    const obstacle = await knownObstacle(this.driver);
    if (obstacle !== undefined) this.report(obstacle);
    else if (performance.now() >= this.nextTrialAt) this.report(await failedTrial(this.driver));
  }

  private report(refusal: string | undefined): void {
    if (refusal !== undefined && this.refusal === undefined) this.log.warn(refusal);
    if (refusal === undefined && this.refusal !== undefined) this.log.info('PostgreSQL takes writes again');
    this.refusal = refusal;
    this.nextTrialAt = performance.now() + (refusal === undefined ? TRY_ANYWAY_EVERY : TRY_AGAIN_AFTER);
  }
}
