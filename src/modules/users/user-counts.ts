import type DataLoader from 'dataloader';
import { sql } from 'drizzle-orm';
import { loaderById } from '../../platform/database/batch-loader.js';
import type { Database } from '../../platform/database/database.js';
import { prepareRaw } from '../../platform/database/prepared.js';
import { userCounts } from './user-counts.table.js';

const FOLD_ABOVE = 100;

/** How many users there are, without counting them. It checks no permission. */
export class UserCounts {
  private readonly totals: DataLoader<string, { id: string; count: number } | null>;

  constructor(private readonly database: Database) {
    const sums = prepareRaw<{ id: string; count: number }>(
      database.driver,
      sql`select id, coalesce(count, 0)::int as count
          from (select sum(live) as live, sum(live + deleted) as every from ${userCounts}) sums,
            lateral (values ('live', live), ('every', every)) totals(id, count)`,
    );
    this.totals = loaderById(() => sums.execute({}));
  }

  async total({ includeDeleted = false } = {}): Promise<number> {
    return (await this.totals.load(includeDeleted ? 'every' : 'live'))?.count ?? 0;
  }

  /** Connections come and go, and leave their rows behind. */
  async removeExpired(): Promise<void> {
    await this.database.orm.execute(sql`
      with folded as (
        delete from ${userCounts} where (select count(*) from ${userCounts}) > ${FOLD_ABOVE}
          and slot in (select slot from ${userCounts} where slot <> 0 for update skip locked)
        returning live, deleted
      )
      insert into ${userCounts} as stored select 0, sum(live), sum(deleted) from folded having count(*) > 0
      on conflict (slot) do update set live = stored.live + excluded.live, deleted = stored.deleted + excluded.deleted`);
  }
}
