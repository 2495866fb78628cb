import { and, asc, eq, gt, lte, sql } from 'drizzle-orm';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Database, Transaction } from '../../platform/database/database.js';
import { takeLock } from '../../platform/database/locks.js';
import { onlyRow } from '../../platform/database/only-row.js';
import type { Prepared } from '../../platform/database/prepared.js';
import { cursorAt, cursorExpired, type LogPlace } from './change-cursor.js';
import { changeLog, userChanges } from './changes.table.js';
import type { ChangeFilter, UserChange } from './user-change.js';

/** No index serves a filter by kind alone, so one read looks at this many changes at most. */
const SCAN_WINDOW = 50_000;

export const RENEW_EPOCH = 'update change_log set epoch = default';

/** Starts a new epoch, and moves the id counter past the restored rows, since a backup does not hold the counter. */
export const AFTER_RESTORE = `${RENEW_EPOCH};
  select setval(pg_get_serial_sequence('pending_user_changes', 'id'), max(id)) from pending_user_changes`;

export type LogState = Omit<typeof changeLog.$inferSelect, 'id'>;

export interface LogPage {
  changes: UserChange[];
  /** Where the next read starts. It moves past the changes that the filter left out. */
  next: LogPlace;
  hasMore: boolean;
}

type PageRow = LogState & { change: typeof userChanges.$inferSelect | null };

const stateColumns = { epoch: changeLog.epoch, head: changeLog.head, prunedThrough: changeLog.prunedThrough };

/** Whether the log holds everything after this place. */
export function reaches({ epoch, head, prunedThrough }: LogState, place: LogPlace): boolean {
  return place.epoch === epoch && place.position >= prunedThrough && place.position <= head;
}

/** The reading side of the log. It checks no permission. */
export class ChangeLog {
  private readonly stateQuery: Prepared<LogState>;
  private readonly pageQueries = new Map<string, Prepared<PageRow>>();

  constructor(private readonly database: Database) {
    this.stateQuery = database.orm.select(stateColumns).from(changeLog).prepare('change_log_state');
  }

  async state(): Promise<LogState> {
    return onlyRow(await this.stateQuery.execute());
  }

  async end(): Promise<LogPlace> {
    const { epoch, head } = await this.state();
    return { epoch, position: head };
  }

  /** The age, in seconds, of the first change after a place, whether or not it has a position yet. 0 if there is none. */
  async lagBehind({ position }: LogPlace): Promise<number> {
    const rows = await this.database.driver<{ seconds: number }[]>`
      select greatest(0, extract(epoch from now() - coalesce(
        (select occurred_at from user_changes where position = ${position + 1}),
        (select occurred_at from pending_user_changes order by id limit 1))))::float8 as seconds`;
    return onlyRow(rows).seconds;
  }

  async endCursor(): Promise<string> {
    return cursorAt(await this.end());
  }

  /**
   * Returns the place if the log still reaches it, or the end of the log for null. Until the transaction ends,
   * retention cannot drop the changes after it, and the sequencer has to wait.
   */
  async pin(tx: Transaction, place: LogPlace | null): Promise<LogPlace> {
    await takeLock(tx, 'changeLog');
    const state = onlyRow(await tx.select(stateColumns).from(changeLog));
    if (place && !reaches(state, place)) throw cursorExpired();
    return { epoch: state.epoch, position: place?.position ?? state.head };
  }

  /** From the oldest change kept if `after` is null. Throws CURSOR_EXPIRED rather than skip anything. */
  async read(after: LogPlace | null, filter: ChangeFilter, limit: number): Promise<LogPage> {
    const page = await this.readIfKept(after, filter, limit);
    if (!page) throw cursorExpired();
    return page;
  }

  async readIfKept(after: LogPlace | null, filter: ChangeFilter, limit: number): Promise<LogPage | null> {
    const rows = await this.pageQuery(filter).execute({ ...filter, after: after?.position ?? null, limit: limit + 1 });
    const state = onlyRow(rows);
    if (after && !reaches(state, after)) return null;

    const { epoch, head, prunedThrough } = state;
    const changes = rows.slice(0, limit).flatMap(({ change }) => {
      if (!change) return [];
      const { snapshot, ...fields } = change;
      return { ...fields, user: snapshot, cursor: cursorAt({ epoch, position: change.position }) };
    });
    const start = after?.position ?? prunedThrough;
    const scannedThrough = filter.userId === null ? Math.min(head, start + SCAN_WINDOW) : head;
    const position = rows[limit]?.change ? (changes.at(-1)?.position ?? start) : scannedThrough;
    return { changes, next: { epoch, position }, hasMore: position < head };
  }

  /** One statement, so that the rows and the ends of the log are from the same moment. */
  private pageQuery({ userId, kinds }: ChangeFilter): Prepared<PageRow> {
    const name = `changes${userId === null ? '' : '_of_user'}${kinds === null ? '' : '_of_kinds'}`;
    const known = this.pageQueries.get(name);
    if (known) return known;

    const { orm } = this.database;
    const start = sql`coalesce(${sql.placeholder('after')}::bigint, ${changeLog.prunedThrough})`;
    const change = orm
      .select()
      .from(userChanges)
      .where(
        and(
          gt(userChanges.position, start),
          userId === null
            ? lte(userChanges.position, sql`${start} + ${sql.raw(String(SCAN_WINDOW))}`)
            : eq(userChanges.userId, sql.placeholder('userId')),
          kinds === null ? undefined : isAnyOf(sql`${userChanges.kind}::text`, sql.placeholder('kinds')),
        ),
      )
      .orderBy(asc(userChanges.position))
      .limit(sql.placeholder('limit'))
      .as('change');
    const query = orm
      .select({ ...stateColumns, change: change._.selectedFields })
      .from(changeLog)
      .leftJoinLateral(change, sql`true`)
      .orderBy(asc(change.position))
      .prepare(name);
    this.pageQueries.set(name, query);
    return query;
  }
}
