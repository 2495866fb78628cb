import type { Worker } from '../../platform/background-task.js';
import { ApiError } from '../../platform/errors.js';
import { ConsumerReader, type ReaderDependencies } from './consumer-reader.js';
import { consumerMessages } from './consumers.messages.js';
import type { Consumer } from './consumers.table.js';

/** Each standby asks the database once a second. */
export const MAX_READERS = 50;

/** The readers of consumers on this instance. It spares them the wait for their next look at the database. */
export class ConsumerReaders implements Worker {
  private readonly all = new Set<ConsumerReader>();

  constructor(private readonly deps: ReaderDependencies) {}

  async open({ id }: Consumer): Promise<ConsumerReader> {
    if (this.of(id).length >= MAX_READERS)
      throw new ApiError('LIMIT_EXCEEDED', consumerMessages.tooManyReaders(MAX_READERS));
    const reader = new ConsumerReader(this.deps, id, () => {
      this.all.delete(reader);
      void this.of(id)[0]?.refresh();
    });
    this.all.add(reader);
    await reader.refresh();
    return reader;
  }

  noticeAcknowledged(consumerId: string): void {
    for (const reader of this.of(consumerId)) if (reader.hasFullWindow) void reader.refresh();
  }

  async refresh(consumerId: string): Promise<void> {
    await Promise.all(this.of(consumerId).map((reader) => reader.refresh()));
  }

  start(): void {
    // Each reader starts its own work.
  }

  /** Hands the consumers over while the database is still open. */
  async stop(): Promise<void> {
    await Promise.all([...this.all].map((reader) => reader.return()));
  }

  private of(consumerId: string): ConsumerReader[] {
    return [...this.all].filter((reader) => reader.consumerId === consumerId);
  }
}
