import { gte } from 'drizzle-orm';
import type { Database, Queryable, Transaction } from '../../platform/database/database.js';
import { takeLock } from '../../platform/database/locks.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { ApiError } from '../../platform/errors.js';
import type { Instant } from '../../platform/instant.js';
import { cursorAt, cursorExpired, type LogPlace } from './change-cursor.js';
import type { Change, ChangeFilter } from './change.js';
import { changeMessages } from './changes.messages.js';
import { changeBranches, changeLog, loggedChanges } from './changes.table.js';
import { History, type KeptPlace } from './history.js';
import { LogQueries, stateColumns, type StateRow } from './log-queries.js';
import { endOf, reaches, type LogState } from './log-state.js';

/** A longer lag is not counted by type. */
export const MOST_COUNTED = 100_000;

export interface LogPage {
  state: LogState;
  changes: Change[];
  /** Where the next read starts. It moves past the changes that the filter left out. */
  next: LogPlace;
  hasMore: boolean;
}

/** Turns the `data` of a change, as any release has stored it, into what its readers get. */
export type Presenter = (data: object) => object;

/** The reading side of the log. It checks no permission. */
export class ChangeLog {
  private readonly queries: LogQueries;
  private history = History.NONE;
  private readonly presenters = new Map<string, Presenter>();

  constructor(private readonly database: Database) {
    this.queries = new LogQueries(database);
  }

  presentWith(types: readonly string[], present: Presenter): void {
    for (const type of types) this.presenters.set(type, present);
  }

  async state(): Promise<LogState> {
    return this.stateOf(onlyRow(await this.queries.state.execute()));
  }

  /** The place before the first change that occurred at this time or later. Times are only nearly in the log's order. */
  async cursorBefore(time: Instant): Promise<string> {
    const { history, head } = await this.state();
    const [first] = await this.database.orm
      .select({ position: loggedChanges.position })
      .from(loggedChanges)
      .where(gte(loggedChanges.occurredAt, time))
      .orderBy(loggedChanges.position)
      .limit(1);
    return cursorAt(history.placeAt(Math.min(head, (first?.position ?? Infinity) - 1)));
  }

  async endCursor(): Promise<string> {
    return cursorAt(endOf(await this.state()));
  }

  /** The age, in seconds, of the first change after a position, whether or not it has one itself yet. 0 if there is none. */
  async lagBehind(position: number): Promise<number> {
    const rows = await this.database.driver<{ seconds: number }[]>`
      select greatest(0, extract(epoch from now() - coalesce(
        (select occurred_at from logged_changes where position = ${position + 1}),
        (select occurred_at from pending_changes order by id limit 1))))::float8 as seconds`;
    return onlyRow(rows).seconds;
  }

  /** How many changes of these types lie after a reader's place. Null if the log no longer reaches that. */
  async countAfter(kept: KeptPlace, types: readonly string[] | null): Promise<number | null> {
    const state = await this.state();
    if (!reaches(state, state.history.placeOf(kept), { types })) return null;
    const ofAnyType = state.head - kept.position;
    if (types === null || ofAnyType === 0) return ofAnyType;
    const { count } = onlyRow(await this.queries.count.execute({ types, after: kept.position, limit: MOST_COUNTED }));
    return count < MOST_COUNTED ? count : ofAnyType;
  }

  /** Until the transaction ends, retention drops nothing and the sequencer waits. */
  async hold(tx: Transaction): Promise<LogState> {
    await takeLock(tx, 'changeLog');
    return this.stateOf(onlyRow(await tx.select(stateColumns).from(changeLog)), tx);
  }

  /** Holds the log, and returns a reader's new place to store: `place` if the log reaches it, or the end for null. */
  async pin(tx: Transaction, place: LogPlace | null, filter: ChangeFilter): Promise<KeptPlace> {
    const state = await this.hold(tx);
    if (place && !reaches(state, place, filter)) throw cursorExpired();
    const { epoch, forkCount } = state.history;
    return { epoch, position: place?.position ?? state.head, knownForks: forkCount };
  }

  /** From the oldest change kept if `after` is null. Throws CURSOR_EXPIRED rather than skip anything. */
  async read(after: LogPlace | null, filter: ChangeFilter, limit: number): Promise<LogPage> {
    const page = await this.readIfKept(after, filter, limit);
    if (!page) throw cursorExpired();
    return page;
  }

  async readIfKept(after: LogPlace | KeptPlace | null, filter: ChangeFilter, limit: number): Promise<LogPage | null> {
    const { types, ofUser } = filter;
    const rows = await (types === null ? this.queries.page : this.queries.filteredPage).execute({
      after: after?.position ?? null,
      limit: limit + 1,
      types,
      userId: ofUser?.id ?? null,
      userTypes: ofUser?.types ?? [],
    });
    const state = await this.stateOf(onlyRow(rows));

    if (after && !reaches(state, 'branch' in after ? after : state.history.placeOf(after), filter)) return null;

    const { history, head } = state;
    const changes = rows.slice(0, limit).flatMap(({ change }): Change | [] => {
      if (!change) return [];
      const { data, ...fields } = change;
      const shown = this.presenters.get(change.type)?.(data) ?? data;
      return { ...shown, ...fields, cursor: cursorAt(history.placeAt(change.position)) };
    });
    const hasMore = rows.length > limit;
    return { state, changes, next: history.placeAt((hasMore && changes.at(-1)?.position) || head), hasMore };
  }

  /** The branches are read only when there is a new one. */
  private async stateOf(row: StateRow, db: Queryable = this.database.orm): Promise<LogState> {
    const { epoch, branch, head, prunedThrough, prunedByType } = row;
    if (this.history.id !== History.idOf(row)) {
      const branches = await db.select().from(changeBranches).orderBy(changeBranches.number);
      const count = branches.findIndex(({ id }) => id === branch) + 1;
      // The database has been replaced between the two statements.
      if (count === 0 && branch !== '') throw new ApiError('UNAVAILABLE', changeMessages.logIsBeingReplaced);
      this.history = new History(epoch, branches.slice(0, count));
    }
    return { history: this.history, head, prunedThrough, prunedByType };
  }
}
