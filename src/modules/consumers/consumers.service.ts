import { and, eq, lt, sql } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import type { Declared } from '../../kernel/module.js';
import { authorize } from '../../kernel/permissions.js';
import type { Transaction } from '../../platform/database/database.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { ApiError, InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { accept, optional, someOf, type Maybe } from '../../platform/validation.js';
import { cursorExpired, logPlace } from '../changes/change-cursor.js';
import type { ChangeLog } from '../changes/change-log.js';
import type { Change } from '../changes/change.js';
import { isStillLogged, reaches } from '../changes/log-state.js';
import { authorizeTypes } from '../changes/readable-changes.js';
import type { Sequencer } from '../changes/sequencer.js';
import type { ConsumerQueries } from './consumer-queries.service.js';
import type { ConsumerReaders } from './consumer-readers.js';
import { consumerName, MAX_CONSUMERS, placeExpired, scopeOf } from './consumer-rules.js';
import { CONSUME, MANAGE_CONSUMERS, type ConsumerAudit, type consumerAuditActions } from './consumers.declarations.js';
import { consumerMessages } from './consumers.messages.js';
import { consumerColumns, consumers, type Consumer } from './consumers.table.js';

export interface ConsumerInput {
  name: string;
  types?: Maybe<string[]>;
  after?: Maybe<string>;
}

interface Dependencies extends Pick<Platform, 'database' | 'clock'> {
  declared: Declared;
  changeLog: ChangeLog;
  sequencer: Sequencer;
  consumerQueries: ConsumerQueries;
  readers: ConsumerReaders;
  audit: ConsumerAudit;
}

function found(consumer: Consumer | null | undefined, field: string): Consumer {
  if (!consumer) throw InputError.of(UserErrorCode.NOT_FOUND, field, consumerMessages.consumerNotFound);
  return consumer;
}

export class ConsumersService {
  constructor(private readonly deps: Dependencies) {}

  async create(actor: Actor, input: ConsumerInput): Promise<Consumer> {
    authorize(actor, MANAGE_CONSUMERS, scopeOf(input.name));
    const { name, types, after } = accept({
      name: consumerName(input.name),
      types: someOf(input.types),
      after: optional(logPlace)(input.after),
    });
    return this.change(actor, 'CONSUMER_CREATED', async (tx) => {
      const place = await this.deps.changeLog.pin(tx, after, { types });
      if ((await tx.$count(consumers, eq(consumers.name, name))) > 0)
        throw InputError.of(UserErrorCode.TAKEN, 'name', consumerMessages.nameTaken);
      if ((await tx.$count(consumers)) >= MAX_CONSUMERS)
        throw InputError.of(UserErrorCode.INVALID, null, consumerMessages.tooManyConsumers(MAX_CONSUMERS));
      const createdAt = instantAt(this.deps.clock());
      const row = { id: uuidv7(), name, types, ...place, turnStartsAfter: place.position, createdAt };
      return onlyRow(await tx.insert(consumers).values(row).returning(consumerColumns));
    });
  }

  async rewind(actor: Actor, rawName: string, cursor: string): Promise<Consumer> {
    authorize(actor, MANAGE_CONSUMERS, scopeOf(rawName));
    const { name, after } = accept({ name: consumerName(rawName), after: logPlace(cursor) });
    const { id, types } = found(await this.deps.consumerQueries.find(name), 'name');
    return this.change(actor, 'CONSUMER_REWOUND', async (tx) => {
      const place = await this.deps.changeLog.pin(tx, after, { types });
      const values = { ...place, turn: sql`${consumers.turn} + 1`, turnStartsAfter: place.position };
      const [rewound] = await tx.update(consumers).set(values).where(eq(consumers.id, id)).returning(consumerColumns);
      return found(rewound, 'name');
    });
  }

  async delete(actor: Actor, rawName: string): Promise<Consumer> {
    authorize(actor, MANAGE_CONSUMERS, scopeOf(rawName));
    const { name } = accept({ name: consumerName(rawName) });
    return this.change(actor, 'CONSUMER_DELETED', async (tx) =>
      found((await tx.delete(consumers).where(eq(consumers.name, name)).returning(consumerColumns))[0], 'name'),
    );
  }

  async consume(actor: Actor, rawName: string): Promise<AsyncIterableIterator<Change>> {
    authorize(actor, CONSUME, scopeOf(rawName));
    const consumer = await this.deps.consumerQueries.find(accept({ consumer: consumerName(rawName) }).consumer);
    if (!consumer) throw new ApiError('NOT_FOUND', consumerMessages.consumerNotFound);
    // All of its types, since the place moves past whatever a reader is not sent.
    authorizeTypes(actor, this.deps.declared.changeTypes, consumer.types);
    return this.deps.readers.open(consumer);
  }

  async acknowledge(actor: Actor, rawName: string, cursor: string): Promise<void> {
    authorize(actor, CONSUME, scopeOf(rawName));
    const { database, declared, changeLog, consumerQueries, readers } = this.deps;
    const { consumer: name, cursor: place } = accept({ consumer: consumerName(rawName), cursor: logPlace(cursor) });
    const [stored, state] = await Promise.all([consumerQueries.find(name), changeLog.state()]);
    const consumer = found(stored, 'consumer');
    authorizeTypes(actor, declared.changeTypes, consumer.types);

    const { history, head } = state;
    const { position } = place;
    if (position > head || !history.includes(place)) throw cursorExpired();
    // Moving on from a place that has expired would hide the gap.
    if (!reaches(state, history.placeOf(consumer), consumer)) throw placeExpired();
    await database.orm
      .update(consumers)
      .set({ position })
      .where(and(eq(consumers.id, consumer.id), lt(consumers.position, position), isStillLogged(history.id, position)));
    readers.noticeAcknowledged(consumer.id);
  }

  private async change(
    actor: Actor,
    action: keyof typeof consumerAuditActions,
    work: (tx: Transaction) => Promise<Consumer>,
  ): Promise<Consumer> {
    const { database, sequencer, audit, readers } = this.deps;
    await sequencer.catchUp();
    const consumer = await database.transaction(async (tx) => {
      const changed = await work(tx);
      await audit.record(tx, actor, action, changed.id, { name: changed.name });
      return changed;
    });
    await readers.refresh(consumer.id);
    return consumer;
  }
}
