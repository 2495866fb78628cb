import { lt, sql } from 'drizzle-orm';
import { BackgroundTask, type Worker } from '../../platform/background-task.js';
import type { Database, Transaction } from '../../platform/database/database.js';
import { onlyRow } from '../../platform/database/only-row.js';
import type { Log } from '../../platform/log.js';
import { accessChanges } from './access-changes.table.js';

/** The users and API keys concerned. */
export type Subjects = readonly string[] | 'everyone';

interface Poll {
  snapshot: string;
  tableId: string;
  subjects: string[] | null;
  hasEveryone: boolean | null;
}

/** Makes every instance look up everyone's access again, as it must after a reset or a restore. */
export const EVERYONE_HAS_CHANGED = 'insert into access_changes default values';

const POLL_INTERVAL = 500;
/** Under the two seconds in which a revocation is promised to reach every instance. */
const TRUSTED_FOR = 1500;
const LONGEST_GAP = 60_000;
const MOST_NAMED_SUBJECTS = 1000;

/**
 * Tells this instance when someone's sessions or rights have changed. It learns of its own writes at once. It polls
 * PostgreSQL for those of other instances, so that no lost message can keep a revoked token alive.
 */
export class AccessChanges implements Worker {
  private readonly listeners: ((subjects: Subjects) => void)[] = [];
  private readonly task: BackgroundTask;
  private snapshot: string | null = null;
  private polledAt = -Infinity;
  private tableId: string | null = null;

  constructor(
    private readonly database: Database,
    log: Log,
  ) {
    const work = (): Promise<void> => this.poll();
    this.task = new BackgroundTask({ name: 'Following access changes', interval: POLL_INTERVAL, work, log });
  }

  /** False when the last poll is too old. Nothing that is cached about access may be used then. */
  get isCurrent(): boolean {
    return performance.now() - this.polledAt < TRUSTED_FOR;
  }

  listen(listener: (subjects: Subjects) => void): void {
    this.listeners.push(listener);
  }

  async record(tx: Transaction, subjects: Subjects): Promise<void> {
    if (subjects.length === 0) return;
    const ids = subjects === 'everyone' || subjects.length > MOST_NAMED_SUBJECTS ? [null] : subjects;
    await tx.insert(accessChanges).values(ids.map((subjectId) => ({ subjectId })));
    tx.afterCommit(() => this.announce(subjects));
  }

  async removeExpired(): Promise<void> {
    await this.database.orm.delete(accessChanges).where(lt(accessChanges.createdAt, sql`now() - interval '1 hour'`));
  }

  start(): Promise<void> {
    return this.task.run();
  }

  stop(): Promise<void> {
    return this.task.stop();
  }

  private announce(subjects: Subjects): void {
    for (const listener of this.listeners) listener(subjects);
  }

  /** Finds new notes by PostgreSQL's snapshots. Going by ids or times would miss a transaction that commits late. */
  private async poll(): Promise<void> {
    const startedAt = performance.now();
    const { snapshot, tableId, subjects, hasEveryone } = onlyRow(
      await this.database.driver<Poll[]>`
        select pg_current_snapshot()::text as snapshot, to_regclass('access_changes')::oid::text as "tableId",
               array_agg(distinct subject_id::text) filter (where subject_id is not null) as subjects,
               bool_or(subject_id is null) as "hasEveryone"
        from access_changes
        where transaction_id >= pg_snapshot_xmin(${this.snapshot}::pg_snapshot)
          and transaction_id < pg_snapshot_xmax(pg_current_snapshot())
          and not pg_visible_in_snapshot(transaction_id, ${this.snapshot}::pg_snapshot)`,
    );
    // While no poll succeeded, the database may have been restored, or notes may have expired.
    const hadGap = this.task.hasFailed || startedAt - this.polledAt > LONGEST_GAP;
    // A restore with PostgreSQL's own tools leaves no note, but it makes the tables anew.
    const wasRestored = tableId !== this.tableId;
    if (hasEveryone || hadGap || wasRestored) this.announce('everyone');
    else if (subjects) this.announce(subjects);
    this.snapshot = snapshot;
    this.tableId = tableId;
    this.polledAt = startedAt;
  }
}
