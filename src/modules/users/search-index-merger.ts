import { BackgroundTask, type Worker } from '../../platform/background-task.js';
import { SECOND } from '../../platform/clock.js';
import type { Platform } from '../../platform/platform.js';
import type { Tail } from '../changes/tail.js';

const INTERVAL = 10 * SECOND;
/** The entries of fewer changes slow no search down. */
export const WORTH_MERGING = 300;
/** With this many changes in an interval the list fills up by itself, and a merge would keep chasing its end. */
export const BUSY = 1000;

/**
 * A write adds its words to the search index's pending list, which PostgreSQL merges when it is full. A long list makes
 * writes cheap, but every search reads all of it. So this merges the list once the writes have calmed down.
 */
export class SearchIndexMerger implements Worker {
  private readonly task: BackgroundTask;
  private seenHead = 0;
  private mergedHead = 0;

  constructor(private readonly deps: Pick<Platform, 'database' | 'log'> & { tail: Tail }) {
    const work = (): Promise<void> => this.mergeIfCalm();
    this.task = new BackgroundTask({ name: 'Merging the search index', interval: INTERVAL, work, log: deps.log });
  }

  start(): void {
    this.task.schedule();
  }

  stop(): Promise<void> {
    return this.task.stop();
  }

  async mergeIfCalm(): Promise<void> {
    const { head } = this.deps.tail;
    const isBusy = head - this.seenHead >= BUSY;
    this.seenHead = head;
    // A restore moves the head back.
    if (isBusy || Math.abs(head - this.mergedHead) < WORTH_MERGING) return;
    // Where this role may not merge, autovacuum still does.
    await this.deps.database.driver`
      select gin_clean_pending_list(oid) from pg_class
      where oid = 'users_search_index'::regclass and pg_has_role(relowner, 'usage') and not pg_is_in_recovery()`;
    this.mergedHead = head;
  }
}
