import { sql, type SQL } from 'drizzle-orm';
import { PostgresError } from 'postgres';
import { ApiError } from '../errors.js';
import { isUnavailable, withoutParameters } from './database-errors.js';
import type { Database, Transaction } from './database.js';
import { prepareInTransaction } from './prepared.js';

const MOST_IN_A_COMMIT = 100;
/** One for PostgreSQL to work on, one for Rollcall to prepare, and one for the disk. More would only make each smaller. */
const AT_ONCE = 3;
/** After this many milliseconds, jobs no longer wait for transactions that are held up. */
const PATIENCE = 50;

/** The outcome of a job that has written nothing, and is to be run again in a transaction of its own. */
export const ALONE = Symbol('alone');

export type Outcome<Result> = { result: Result } | { error: Error } | typeof ALONE;

/** For a `catch`. A refusal fails its own job alone. Any other error may have broken the transaction, and so ends it. */
export function asRefusal(error: unknown): Outcome<never> {
  if (error instanceof ApiError) return { error };
  throw error;
}

export interface SharedWork<Job, Result> {
  /** The row that a job will lock, if that is known. Two transactions then never want the same one. */
  rowOf?: (job: Job) => string;
  /**
   * Gives an outcome for each job, in order. A job with an error must have written nothing. If `isShared`, it should
   * wait for no lock, and give up on such a job with ALONE. It may be called again for a job that was rolled back.
   */
  run: (tx: Transaction, jobs: Job[], isShared: boolean) => Promise<Outcome<Result>[]>;
}

interface Entry<Job, Result> {
  job: Job;
  resolve: (result: Result) => void;
  reject: (error: unknown) => void;
}

/** A select that ends in its locking clause. In a shared transaction it passes over the rows that it would wait for. */
export function prepareLock<Row extends object>(
  select: SQL,
): (tx: Transaction, values: Record<string, unknown>, isShared: boolean) => Promise<Row[]> {
  const waiting = prepareInTransaction<Row>(select);
  const skipping = prepareInTransaction<Row>(sql`${select} skip locked`);
  return (tx, values, isShared) => (isShared ? skipping : waiting)(tx, values);
}

/**
 * Lets the writes of concurrent requests share a transaction, since a commit and its round trips cost more than a small
 * write does. Each is answered only after the commit. If the transaction fails, each is tried alone, so that only the
 * one at fault fails.
 */
export class SharedCommits<Job, Result> {
  private waiting: Entry<Job, Result>[] = [];
  private readonly busyRows = new Set<string>();
  private running = 0;
  private runningJobs = 0;
  private isScheduled = false;
  private impatience: NodeJS.Timeout | undefined;

  constructor(
    private readonly database: Database,
    private readonly work: SharedWork<Job, Result>,
  ) {}

  submit(job: Job): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ job, resolve, reject });
      this.schedule();
    });
  }

  /** Each request arrives in a callback of its own, so the end of the turn is the first time that they are all there. */
  private schedule(): void {
    if (this.isScheduled || this.waiting.length === 0) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.isScheduled = false;
      // A transaction for the first few to arrive would cost nearly as much as a full one.
      const isWorthIt = 2 * this.waiting.length >= this.runningJobs;
      if (this.running < AT_ONCE && isWorthIt) this.begin(this.take(this.busyRows));
      if (this.waiting.length > 0) this.impatience ??= setTimeout(() => this.begin(this.take(new Set())), PATIENCE);
    });
  }

  private take(avoidedRows: ReadonlySet<string>): Entry<Job, Result>[] {
    const taken: Entry<Job, Result>[] = [];
    const left: Entry<Job, Result>[] = [];
    for (const entry of this.waiting) {
      const fits = taken.length < MOST_IN_A_COMMIT && !avoidedRows.has(this.work.rowOf?.(entry.job) ?? '');
      (fits ? taken : left).push(entry);
    }
    if (taken[0] === this.waiting[0]) {
      clearTimeout(this.impatience);
      this.impatience = undefined;
    }
    this.waiting = left;
    return taken;
  }

  private begin(entries: Entry<Job, Result>[]): void {
    if (entries.length === 0) return;
    const rows = entries.flatMap(({ job }) => this.work.rowOf?.(job) ?? []);
    for (const row of rows) this.busyRows.add(row);
    this.running += 1;
    this.runningJobs += entries.length;
    this.schedule();
    void this.commit(entries).then(() => {
      for (const row of rows) this.busyRows.delete(row);
      this.running -= 1;
      this.runningJobs -= entries.length;
      this.schedule();
    });
  }

  /** Never rejects, and does not wait for the jobs that it sends off alone. */
  private async commit(entries: Entry<Job, Result>[]): Promise<void> {
    const isShared = entries.length > 1;
    const jobs = entries.map(({ job }) => job);
    const progress = { hasAskedToCommit: false };
    const outcomes = await this.database
      .transaction(async (tx) => {
        const ran = await this.work.run(tx, jobs, isShared);
        progress.hasAskedToCommit = true;
        return ran;
      })
      .catch((error: unknown) => {
        // A commit that got no answer may have happened, and must not happen twice.
        const isUndone = !progress.hasAskedToCommit || withoutParameters(error) instanceof PostgresError;
        const outcome: Outcome<Result> =
          isShared && isUndone && !isUnavailable(error) ? ALONE : { error: error as Error };
        return jobs.map(() => outcome);
      });

    for (const [index, entry] of entries.entries()) {
      const outcome = outcomes[index] ?? ALONE;
      if (outcome !== ALONE && 'result' in outcome) entry.resolve(outcome.result);
      else if (outcome !== ALONE) entry.reject(outcome.error);
      else if (isShared) void this.commit([entry]);
      else entry.reject(new Error('A job that ran alone got no outcome'));
    }
  }
}
