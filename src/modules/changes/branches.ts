import { randomBytes } from 'node:crypto';
import { desc, sql } from 'drizzle-orm';
import { databaseErrorCode, isUnavailable } from '../../platform/database/database-errors.js';
import type { Database, Transaction } from '../../platform/database/database.js';
import { takeLock } from '../../platform/database/locks.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { changeBranches, changeLog } from './changes.table.js';

const NOT_PERMITTED = '42501';

const DATABASE = '(select oid from pg_database where datname = current_database())';
/** A replica has the same three ids. A restored dump has not, even in the same table. */
const STORED_HOME = `concat_ws(' ', ${DATABASE}, tableoid, xmin)`;
const NEW_HOME = `concat_ws(' ', ${DATABASE}, 'change_branches'::regclass::oid, pg_current_xact_id()::xid)`;
const SERVER_STARTED_AT = 'extract(epoch from pg_postmaster_start_time())::text';

/** SQL for whether this run of this server began the newest branch. Only then may a change be placed. */
export const IS_OWN_BRANCH = `coalesce((
  select home = ${STORED_HOME} and server_started_at = ${SERVER_STARTED_AT}
  from change_branches order by number desc limit 1), false)`;

/** The end of the log, as this instance has seen it. */
export interface SeenEnd {
  branch: string;
  head: number;
}

type ForkListener = (tx: Transaction) => Promise<void>;

/** Null on a host that hides its write-ahead log. */
function timelineOf({ driver }: Database): Promise<string | null> {
  return driver<{ timeline: string }[]>`select left(pg_walfile_name(pg_current_wal_lsn()), 8) as timeline`.then(
    (rows) => onlyRow(rows).timeline,
    (error: unknown) =>
      isUnavailable(error) && databaseErrorCode(error) !== NOT_PERMITTED ? Promise.reject(error as Error) : null,
  );
}

/**
 * Begins a new branch of the log whenever the database is in new hands. Even a restart counts, since the files may
 * have been swapped for older ones. It is reported as a fork only where there is a sign of a restore or a promotion.
 */
export class Branches {
  private readonly listeners: ForkListener[] = [];

  constructor(private readonly deps: Pick<Platform, 'database' | 'clock' | 'log'>) {}

  /** Runs in the transaction that records a fork. */
  onFork(listener: ForkListener): void {
    this.listeners.push(listener);
  }

  /** Does nothing if another instance has just done it. */
  async begin(seen: SeenEnd): Promise<void> {
    const { database } = this.deps;
    // Not in a savepoint, which would give the new row another transaction id than `NEW_HOME` has.
    const timeline = await timelineOf(database);
    await database.transaction(async (tx) => {
      await takeLock(tx, 'changeLog');
      const { branch, head } = onlyRow(await tx.select().from(changeLog));
      const [last] = await tx
        .select({
          number: changeBranches.number,
          timeline: changeBranches.timeline,
          isCopy: sql<boolean>`home <> ${sql.raw(STORED_HOME)}`,
          isOwn: sql<boolean>`${sql.raw(IS_OWN_BRANCH)}`,
        })
        .from(changeBranches)
        .orderBy(desc(changeBranches.number))
        .limit(1);
      const hasShrunk = branch === seen.branch && head < seen.head;
      if (last?.isOwn && !hasShrunk) return;

      const wasPromoted = timeline !== null && (last?.timeline ?? timeline) !== timeline;
      const isFork = last !== undefined && (last.isCopy || wasPromoted || hasShrunk);
      const id = randomBytes(6).toString('hex');
      await tx.insert(changeBranches).values({
        number: (last?.number ?? 0) + 1,
        id,
        startsAfter: head,
        forkNoticedAt: isFork ? instantAt(this.deps.clock()) : null,
        home: sql.raw(NEW_HOME),
        serverStartedAt: sql.raw(SERVER_STARTED_AT),
        timeline,
      });
      await tx.update(changeLog).set({ branch: id });
      if (isFork) await this.report(tx, head);
    });
  }

  private async report(tx: Transaction, head: number): Promise<void> {
    for (const listener of this.listeners) await listener(tx);
    tx.afterCommit(() =>
      this.deps.log.warn(
        { position: head },
        'The change log has forked: the database was restored, or a replica was promoted. ' +
          'Consumers and webhooks may have had changes that are now lost. Resync them, then rewind or replay them.',
      ),
    );
  }
}
