import { sql } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import { MINUTE } from '../../platform/clock.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { READ_SYSTEM } from '../system/system.declarations.js';
import { outgoingMails } from './mail.table.js';
import type { Mailer } from './transport/mailer.js';

export const STUCK_AFTER_MINUTES = 5;

export interface MailQueueState {
  isSetUp: boolean;
  waiting: number;
  stuck: number;
  lastError: string | null;
}

export class MailQueue {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'> & { mailer: Mailer }) {}

  async state(actor: Actor): Promise<MailQueueState> {
    authorize(actor, READ_SYSTEM);
    const { database, clock, mailer } = this.deps;
    const { lastError, createdAt } = outgoingMails;
    const hasFailed = sql`${lastError} is not null`;
    const isOld = sql`${createdAt} < ${instantAt(clock() - STUCK_AFTER_MINUTES * MINUTE)}`;
    const rows = await database.orm
      .select({
        waiting: sql<number>`count(*)::int`,
        stuck: sql<number>`(count(*) filter (where ${hasFailed} or ${isOld}))::int`,
        lastError: sql<
          string | null
        >`(array_agg(${lastError} order by ${createdAt} desc) filter (where ${hasFailed}))[1]`,
      })
      .from(outgoingMails);
    return { isSetUp: mailer.isSetUp, ...onlyRow(rows) };
  }
}
