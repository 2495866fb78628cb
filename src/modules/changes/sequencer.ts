import { BackgroundTask, type Worker } from '../../platform/background-task.js';
import { SECOND } from '../../platform/clock.js';
import { lockKey } from '../../platform/database/locks.js';
import type { Platform } from '../../platform/platform.js';

const BATCH = 2000;
/** Moved changes leave dead rows that slow each later batch, and autovacuum comes only once a minute. */
const VACUUM_AFTER = 10_000;

const MOVE_COMMITTED_CHANGES = `
  with moved as (
    delete from pending_user_changes
    where id = any(array(select id from pending_user_changes order by id limit ${BATCH}))
    returning *
  ), placed as (
    insert into user_changes (position, kind, occurred_at, user_id, version, snapshot, changed_fields, actor_id)
    select head + row_number() over (order by moved.id),
           kind, occurred_at, user_id, version, snapshot, changed_fields, actor_id
    from moved, change_log
    returning position
  )
  update change_log set head = (select max(position) from placed)
  where exists (select from placed)
  returning epoch, head, (select count(*) from placed)::int as count`;

export function channelOf(epoch: string): string {
  return `rollcall_changes_${epoch}`;
}

/**
 * Gives each change its position in the log, after it has been committed. With serial ids as positions, a reader would
 * skip a transaction that commits late. Here that change simply gets a later position.
 */
export class Sequencer implements Worker {
  private readonly task: BackgroundTask;
  private placedSinceVacuum = 0;
  private readonly listeners: (() => void)[] = [];

  constructor(private readonly platform: Pick<Platform, 'database' | 'bus' | 'log'>) {
    // The timer covers a writer that died between its commit and its call to `wake`.
    const work = (): Promise<boolean> => this.placeBatch();
    this.task = new BackgroundTask({ name: 'Sequencing changes', interval: SECOND, work, log: platform.log });
  }

  /** Called when this instance has placed a batch. */
  listen(listener: () => void): void {
    this.listeners.push(listener);
  }

  wake(): void {
    this.task.wake();
  }

  /** Moves a batch of committed changes into the log now, so that a caller finds its own write there. */
  catchUp(): Promise<void> {
    return this.task.run();
  }

  start(): void {
    this.task.start();
  }

  stop(): Promise<void> {
    return this.task.stop();
  }

  private async placeBatch(): Promise<boolean> {
    const { database, bus } = this.platform;
    const { driver } = database;
    // One round trip. The move is a separate statement, so that it sees what the lock's last holder committed.
    const [, [batch]] = await driver
      .batch([
        driver.unsafe(`select pg_advisory_xact_lock(${lockKey('changeLog')})`, [], { prepare: true }),
        driver.unsafe<{ epoch: string; head: string; count: number }[]>(MOVE_COMMITTED_CHANGES, [], { prepare: true }),
      ])
      .catch(database.writes.noticeAndThrow);
    if (!batch) return false;

    bus.publish(channelOf(batch.epoch), batch.head);
    for (const listener of this.listeners) listener();
    if ((this.placedSinceVacuum += batch.count) >= VACUUM_AFTER) {
      this.placedSinceVacuum = 0;
      driver`vacuum (skip_locked, truncate false) pending_user_changes`.catch(() => undefined);
    }
    return batch.count === BATCH;
  }
}
