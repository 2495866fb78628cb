import { sql, type SQL } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import { DAY } from '../../platform/clock.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { accept, integer, type Maybe } from '../../platform/validation.js';
import { auditEvents } from '../audit/audit.table.js';
import { userCounts } from '../users/user-counts.table.js';
import { READ_USERS } from '../users/users.declarations.js';
import { isLiveUser, users } from '../users/users.table.js';

export const USUAL_DAYS = 30;
export const MOST_DAYS = 90;

export type Activity = Record<'users' | 'signUps' | 'logins' | 'failedLogins', number> & { date: string };

const eventsOfDay = (action: string): SQL => sql`(
  select count(*)::int from ${auditEvents}
  where action = ${action} and created_at >= start and created_at < start + interval '24 hours')`;

export class ActivityService {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'>) {}

  async byDay(actor: Actor, rawDays: Maybe<number>): Promise<Activity[]> {
    authorize(actor, READ_USERS);
    const { days } = accept({ days: integer(1, MOST_DAYS)(rawDays ?? USUAL_DAYS) });
    const today = Math.floor(this.deps.clock() / DAY) * DAY;
    // Counted back from the total, so that the users from before the first day are not read.
    const rows = await this.deps.database.orm.execute<Activity>(sql`
      with days as materialized (
        select start, (
          select count(*) from ${users}
          where ${isLiveUser} and created_at >= start + interval '24 hours' and created_at < start + interval '48 hours'
        ) as created_next_day
        from generate_series(${instantAt(today - (days - 1) * DAY)}::timestamptz, ${instantAt(today)}, '24 hours') start
      )
      select to_char(start, 'YYYY-MM-DD') as date,
        ((select coalesce(sum(live), 0) from ${userCounts}) - sum(created_next_day) over (order by start desc))::int as users,
        ${eventsOfDay('SIGNED_UP')} as "signUps",
        ${eventsOfDay('LOGIN_SUCCEEDED')} as logins,
        ${eventsOfDay('LOGIN_FAILED')} as "failedLogins"
      from days order by start`);
    return [...rows];
  }
}
