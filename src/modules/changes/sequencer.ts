import { BackgroundTask, type Worker } from '../../platform/background-task.js';
import { SECOND } from '../../platform/clock.js';
import { lockKey } from '../../platform/database/locks.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { paced } from '../../platform/paced.js';
import type { Platform } from '../../platform/platform.js';
import { IS_OWN_BRANCH, type Branches, type SeenEnd } from './branches.js';

const BATCH = 2000;
/** Milliseconds between the runs that writes ask for. A run costs as much as several writes, however little it moves. */
const REST = 15;
/** Moved changes leave dead rows that slow each later batch, and autovacuum comes only once a minute. */
const VACUUM_AFTER = 10_000;

/** Moves nothing unless the newest branch is this server's, and still as long as this instance has seen it. */
const MOVE_COMMITTED_CHANGES = `
  with log as materialized (
    select epoch, branch, head, ${IS_OWN_BRANCH} and (branch <> $1::text or head >= $2::bigint) as may_go_on
    from change_log
  ), moved as (
    delete from pending_changes
    where id = any(array(select id from pending_changes order by id limit ${BATCH})) and (select may_go_on from log)
    returning *
  ), placed as (
    insert into logged_changes (position, type, occurred_at, user_id, actor_id, data)
    select head + row_number() over (order by moved.id), type, occurred_at, user_id, actor_id, data
    from moved, log
    returning position
  ), grown as (
    update change_log set head = (select max(position) from placed) where exists (select from placed)
  )
  select epoch, branch, may_go_on as "mayGoOn", (head + count)::float8 as head, count
  from log, (select count(*)::int from placed) batch`;

interface Batch extends SeenEnd {
  epoch: string;
  mayGoOn: boolean;
  count: number;
}

export function channelOf(epoch: string): string {
  return `rollcall_changes_${epoch}`;
}

/**
 * Gives each change its position in the log, after it has been committed. With serial ids as positions, a reader would
 * skip a transaction that commits late. Here that change simply gets a later position.
 */
export class Sequencer implements Worker {
  /** Call it after a commit that has left changes. */
  readonly wake = paced(
    () => this.task.run(),
    () => REST,
  );
  private readonly task: BackgroundTask;
  private placedSinceVacuum = 0;
  private seen: SeenEnd = { branch: '', head: 0 };
  private readonly listeners: (() => void)[] = [];

  constructor(private readonly platform: Pick<Platform, 'database' | 'bus' | 'log'> & { branches: Branches }) {
    // The timer covers a writer that died between its commit and its call to `wake`.
    const work = (): Promise<boolean> => this.placeBatch();
    this.task = new BackgroundTask({ name: 'Sequencing changes', interval: SECOND, work, log: platform.log });
  }

  /** Called when this instance has placed a batch. */
  listen(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Moves a batch of committed changes into the log now, so that a caller finds its own write there. */
  catchUp(): Promise<void> {
    return this.task.run();
  }

  /** Does not fail with the first run, since a server starts on a database that takes no writes. */
  start(): Promise<void> {
    return this.task.run().catch(() => undefined);
  }

  stop(): Promise<void> {
    return this.task.stop();
  }

  private async move(): Promise<Batch> {
    const { driver, writes } = this.platform.database;
    // One round trip. The move is a separate statement, so that it sees what the lock's last holder committed.
    const [, rows] = await driver
      .batch([
        driver.unsafe(`select pg_advisory_xact_lock(${lockKey('changeLog')})`, [], { prepare: true }),
        driver.unsafe<Batch[]>(MOVE_COMMITTED_CHANGES, [this.seen.branch, this.seen.head], { prepare: true }),
      ])
      .catch(writes.noticeAndThrow);
    return onlyRow(rows);
  }

  private async placeBatch(): Promise<boolean> {
    const { database, bus, branches } = this.platform;
    let batch = await this.move();
    if (!batch.mayGoOn) {
      await branches.begin(this.seen);
      batch = await this.move();
    }
    if (!batch.mayGoOn) throw new Error('The change log did not take its new branch');
    this.seen = batch;
    if (batch.count === 0) return false;

    bus.publish(channelOf(batch.epoch), String(batch.head));
    for (const listener of this.listeners) listener();
    if ((this.placedSinceVacuum += batch.count) >= VACUUM_AFTER) {
      this.placedSinceVacuum = 0;
      database.driver`vacuum (skip_locked, truncate false) pending_changes`.catch(() => undefined);
    }
    return batch.count === BATCH;
  }
}
