import { asc, gt, sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import type { Database } from '../../platform/database/database.js';
import { prepareRaw, type Prepared } from '../../platform/database/prepared.js';
import { changeLog, loggedChanges } from './changes.table.js';

const { placeholder } = sql;

export type StateRow = Omit<typeof changeLog.$inferSelect, 'id'>;
export type PageRow = StateRow & { change: typeof loggedChanges.$inferSelect | null };

const { epoch, branch, head, prunedThrough, prunedByType } = changeLog;
export const stateColumns = { epoch, branch, head, prunedThrough, prunedByType };

const START = sql`coalesce(${placeholder('after')}::bigint, ${prunedThrough})`;
const LIMIT = placeholder('limit');

/** The first positions of each type. Compared as rows, or PostgreSQL would walk the whole log for a rare type. */
const positionsOfTypes = (start: SQLWrapper): SQL => sql`
  select position from unnest(${placeholder('types')}::text[]) wanted, lateral (
    select position from ${loggedChanges}
    where (type, position) > (wanted, ${start}) and type <= wanted
    order by type, position limit ${LIMIT}
  ) of_type`;

const POSITIONS_OF_USER = sql`
  select position from ${loggedChanges}
  where user_id = ${placeholder('userId')}::uuid and type = any(${placeholder('userTypes')}::text[]) and position > ${START}
  order by position limit ${LIMIT}`;

/** The statements that read the log. */
export class LogQueries {
  readonly state: Prepared<StateRow>;
  readonly page: Prepared<PageRow>;
  readonly filteredPage: Prepared<PageRow>;
  /** Stops counting a type at `limit`. */
  readonly count: Prepared<{ count: number }>;

  constructor(private readonly database: Database) {
    this.state = database.orm.select(stateColumns).from(changeLog).prepare('change_log_state');
    this.page = this.pageWhere('changes', gt(loggedChanges.position, START));
    this.filteredPage = this.pageWhere(
      'filtered_changes',
      sql`${loggedChanges.position} = any(array(
        ${positionsOfTypes(START)} union all (${POSITIONS_OF_USER}) order by position limit ${LIMIT}))`,
    );
    this.count = prepareRaw(
      database.driver,
      sql`select count(*)::int from (${positionsOfTypes(sql`${placeholder('after')}::bigint`)}) found`,
    );
  }

  /** One statement, so that the rows and the ends of the log are from the same moment. */
  private pageWhere(name: string, where: SQL): Prepared<PageRow> {
    const { orm } = this.database;
    const change = orm
      .select()
      .from(loggedChanges)
      .where(where)
      .orderBy(asc(loggedChanges.position))
      .limit(LIMIT)
      .as('change');
    return orm
      .select({ ...stateColumns, change: change._.selectedFields })
      .from(changeLog)
      .leftJoinLateral(change, sql`true`)
      .orderBy(asc(change.position))
      .prepare(name);
  }
}
