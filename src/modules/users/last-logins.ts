import type DataLoader from 'dataloader';
import { sql } from 'drizzle-orm';
import { batchLoader } from '../../platform/database/batch-loader.js';
import { isAnyOf } from '../../platform/database/columns.js';
import type { Transaction } from '../../platform/database/database.js';
import { type Instant, instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { lastLogins } from './last-logins.table.js';

/** When each user last logged in. It is no part of the user's state, so it raises no version and logs no change. */
export class LastLogins {
  private readonly times: DataLoader<string, Instant | null>;

  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'>) {
    this.times = batchLoader(
      (ids) => deps.database.orm.select().from(lastLogins).where(isAnyOf(lastLogins.userId, ids)),
      ({ userId }) => userId,
      ([row]) => row?.loggedInAt ?? null,
    );
  }

  /** It checks no permission. */
  of(userId: string): Promise<Instant | null> {
    return this.times.load(userId);
  }

  record(tx: Transaction, userId: string): Promise<void> {
    return this.recordAll(tx, [{ userId, loggedInAt: instantAt(this.deps.clock()) }]);
  }

  /** A time never goes back, even if this instance's clock is behind. */
  async recordAll(tx: Transaction, logins: (typeof lastLogins.$inferInsert)[]): Promise<void> {
    if (logins.length === 0) return;
    await tx
      .insert(lastLogins)
      .values(logins)
      .onConflictDoUpdate({
        target: lastLogins.userId,
        set: { loggedInAt: sql`greatest(${lastLogins.loggedInAt}, excluded.logged_in_at)` },
      });
  }

  async personalData(userId: string): Promise<object> {
    return { lastLoginAt: await this.of(userId) };
  }
}
