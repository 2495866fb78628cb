import { setTimeout as delay } from 'node:timers/promises';
import { isStatementTimeout, isUnavailable } from '../../platform/database/database-errors.js';
import type { LogPlace } from './change-cursor.js';
import type { ChangeLog } from './change-log.js';
import type { Tail } from './tail.js';
import { passes, type ChangeFilter, type UserChange } from './user-change.js';

const PAGE = 200;
const RETRY_DELAY = 500;

/**
 * One subscription's place in the log. It queues nothing: asked for a change, it takes one from the memory of `Tail`,
 * or else from the table. It is not a generator, because a generator that is waiting would never see `return()`.
 */
export class Subscriber implements AsyncIterableIterator<UserChange> {
  private readonly epoch: string;
  private position: number;
  /** Read from the table and not yet taken, newest first. */
  private backlog: { changes: UserChange[]; through: number; erasures: number } | null = null;
  private stopReading: (() => void) | null;
  private interrupt: (() => void) | null = null;

  constructor(
    private readonly deps: { tail: Tail; changeLog: ChangeLog },
    after: LogPlace,
    private readonly filter: ChangeFilter,
  ) {
    ({ epoch: this.epoch, position: this.position } = after);
    this.stopReading = deps.tail.addReader();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<UserChange>> {
    const { tail } = this.deps;
    try {
      while (this.stopReading) {
        const change = this.take();
        if (change) return { done: false, value: change };
        if (this.epoch === tail.end.epoch && this.position === tail.end.position) await this.waitForMore();
        else await this.readBacklog();
      }
    } catch (error) {
      await this.return();
      throw error;
    }
    return { done: true, value: undefined };
  }

  return(): Promise<IteratorResult<UserChange>> {
    this.stopReading?.();
    this.stopReading = null;
    this.interrupt?.();
    return Promise.resolve({ done: true, value: undefined });
  }

  /** The next change that is at hand without waiting. */
  private take(): UserChange | undefined {
    const { tail } = this.deps;
    if (this.backlog?.erasures === tail.erasures) {
      const change = this.backlog.changes.pop();
      this.position = change?.position ?? this.backlog.through;
      if (change) return change;
    }
    this.backlog = null;

    if (this.epoch !== tail.end.epoch) return undefined;
    for (let change = tail.at(this.position + 1); change; change = tail.at(this.position + 1)) {
      this.position = change.position;
      if (passes(change, this.filter)) return change;
    }
    return undefined;
  }

  private waitForMore(): Promise<void> {
    return new Promise((resolve) => {
      const withdraw = this.deps.tail.wait(this.filter.userId, (quietThrough) => {
        this.position = Math.max(this.position, quietThrough);
        resolve();
      });
      this.interrupt = (): void => {
        withdraw();
        resolve();
      };
    });
  }

  private async readBacklog(): Promise<void> {
    const { tail, changeLog } = this.deps;
    try {
      const { erasures } = tail;
      const page = await changeLog.read({ epoch: this.epoch, position: this.position }, this.filter, PAGE);
      this.backlog = { changes: page.changes.reverse(), through: page.next.position, erasures };
      if (this.epoch !== tail.end.epoch || this.position > tail.end.position) await tail.refresh();
    } catch (error) {
      if (!isUnavailable(error) && !isStatementTimeout(error)) throw error;
      await delay(RETRY_DELAY);
    }
  }
}
