import { setTimeout as delay } from 'node:timers/promises';
import type { Sql } from 'postgres';
import { SECOND } from '../../platform/clock.js';
import { Superseded } from './failures.js';
import { SCHEMA } from './layout.js';
import { endFormerTransaction } from './locks.js';

const RENEWALS_PER_TERM = 4;

/** Decides which copy works, and which stand by. It goes by the database's clock alone. */
export class Lease {
  constructor(
    private readonly sql: Sql,
    private readonly holder: string,
    private readonly seconds: number,
  ) {}

  /** False while another copy has it. */
  async take(): Promise<boolean> {
    const isTaken = await this.extendIf('holder = $1 or expires_at <= now()');
    if (isTaken) await endFormerTransaction(this.sql);
    return isTaken;
  }

  /** Only ever ends by throwing: when the lease or the database is lost, or the signal aborts. */
  async keep(signal: AbortSignal): Promise<never> {
    for (;;) {
      await delay((this.seconds * SECOND) / RENEWALS_PER_TERM, null, { signal });
      if (!(await this.extendIf('holder = $1'))) throw new Superseded();
    }
  }

  async release(): Promise<void> {
    await this.sql.unsafe(`update ${SCHEMA}.lease set holder = null, expires_at = now() where holder = $1`, [
      this.holder,
    ]);
  }

  private async extendIf(condition: string): Promise<boolean> {
    const { count } = await this.sql.unsafe(
      `update ${SCHEMA}.lease set holder = $1, expires_at = now() + make_interval(secs => $2) where ${condition}`,
      [this.holder, this.seconds],
    );
    return count === 1;
  }
}
