import { eq } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize, may } from '../../kernel/permissions.js';
import type { Database, Transaction } from '../../platform/database/database.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { paginate, type PageRequest } from '../../platform/paging/paginate.js';
import { readWindow } from '../../platform/paging/window.js';
import { accept } from '../../platform/validation.js';
import type { ChangeLog } from '../changes/change-log.js';
import type { KeptPlace } from '../changes/history.js';
import { reaches } from '../changes/log-state.js';
import type { LogHolder } from '../changes/retention.js';
import { consumerName, scopeOf } from './consumer-rules.js';
import { CONSUME, MANAGE_CONSUMERS } from './consumers.declarations.js';
import { consumerColumns, consumers, type Consumer } from './consumers.table.js';

export class ConsumerQueries implements LogHolder {
  constructor(private readonly deps: { database: Database; changeLog: ChangeLog }) {}

  /** Whoever may read as a consumer may see how it stands. */
  async byName(actor: Actor, rawName: string): Promise<Consumer | null> {
    if (!may(actor, CONSUME, scopeOf(rawName))) authorize(actor, MANAGE_CONSUMERS, scopeOf(rawName));
    return this.find(accept({ name: consumerName(rawName) }).name);
  }

  list(actor: Actor, request: PageRequest): Promise<Page<Consumer>> {
    authorize(actor, MANAGE_CONSUMERS);
    const { orm } = this.deps.database;
    return paginate<Consumer>(request, {
      ordering: byAge('consumers', consumers),
      read: (window) => readWindow(() => orm.select(consumerColumns).from(consumers), undefined, window),
      count: () => orm.$count(consumers),
    });
  }

  /** It checks no permission. */
  async find(name: string): Promise<Consumer | null> {
    const { orm } = this.deps.database;
    return (await orm.select(consumerColumns).from(consumers).where(eq(consumers.name, name)))[0] ?? null;
  }

  lag(consumer: KeptPlace & Pick<Consumer, 'types'>): Promise<number | null> {
    return this.deps.changeLog.countAfter(consumer, consumer.types);
  }

  /** By name. Infinite for one whose place has expired, so that any alert on the lag fires. */
  async lags(): Promise<Map<string, number>> {
    const lags = new Map<string, number>();
    for (const consumer of await this.deps.database.orm.select().from(consumers))
      lags.set(consumer.name, (await this.lag(consumer)) ?? Infinity);
    return lags;
  }

  /** One that has already lost a change holds nothing back. */
  async heldFrom(tx: Transaction): Promise<number | null> {
    const state = await this.deps.changeLog.hold(tx);
    const waiting = (await tx.select().from(consumers)).filter((consumer) =>
      reaches(state, state.history.placeOf(consumer), consumer),
    );
    return waiting.length === 0 ? null : Math.min(...waiting.map(({ position }) => position));
  }
}
