import { setTimeout as delay } from 'node:timers/promises';
import { isStatementTimeout, isUnavailable } from '../../platform/database/database-errors.js';
import { errorCode } from '../../platform/errors.js';
import type { Events } from '../../platform/graphql/stream.js';
import type { ChangeLog, LogPage } from './change-log.js';
import { onlyUserOf, passes, type Change, type ChangeFilter } from './change.js';
import type { History } from './history.js';
import type { Tail } from './tail.js';

const PAGE = 200;
const RETRY_DELAY = 500;

/**
 * One subscription's place in the log. It queues nothing: asked for a change, it takes one from the memory of `Tail`,
 * or else from the table. It is not a generator, because a generator that is waiting would never see `return()`.
 */
export class Subscriber implements AsyncIterableIterator<Change>, Events<Change> {
  private position: number;
  /** The position of the last change that it gave out, or where it started. */
  private lastGiven: number;
  /** Read from the table and not yet taken, newest first. */
  private backlog: { changes: Change[]; through: number; erasures: number } | null = null;
  private stopReading: (() => void) | null;
  private interrupt: (() => void) | null = null;

  constructor(
    private readonly deps: { tail: Tail; changeLog: ChangeLog },
    /** The history that its position belongs to. */
    public history: History,
    after: number,
    private readonly filter: ChangeFilter,
  ) {
    this.position = this.lastGiven = after;
    this.stopReading = deps.tail.addReader();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<Change>> {
    const { tail } = this.deps;
    try {
      while (this.stopReading) {
        const change = this.nextAtHand();
        if (change) return { done: false, value: change };
        if (this.history.id === tail.history.id && this.position === tail.head) await this.waitForMore();
        else await this.readBacklog();
      }
    } catch (error) {
      await this.return();
      throw error;
    }
    return { done: true, value: undefined };
  }

  nextAtHand(): Change | undefined {
    const change = this.stopReading ? this.take() : undefined;
    if (change) this.lastGiven = change.position;
    return change;
  }

  return(): Promise<IteratorResult<Change>> {
    this.stopReading?.();
    this.stopReading = null;
    this.interrupt?.();
    return Promise.resolve({ done: true, value: undefined });
  }

  private take(): Change | undefined {
    const { tail } = this.deps;
    if (this.backlog?.erasures === tail.erasures) {
      const change = this.backlog.changes.pop();
      this.position = change?.position ?? this.backlog.through;
      if (change) return change;
    }
    this.backlog = null;

    if (this.history.id !== tail.history.id) return undefined;
    for (let change = tail.at(this.position + 1); change; change = tail.at(this.position + 1)) {
      this.position = change.position;
      if (passes(change, this.filter)) return change;
    }
    return undefined;
  }

  private waitForMore(): Promise<void> {
    return new Promise((resolve) => {
      const withdraw = this.deps.tail.wait(onlyUserOf(this.filter), (quietThrough) => {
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
      // What it has only passed over may be lost in a fork, at no cost to its reader.
      const page =
        (await changeLog.readIfKept(this.history.placeAt(this.position), this.filter, PAGE)) ??
        (await this.readAfterLastGiven());
      this.history = page.state.history;
      this.backlog = { changes: page.changes.reverse(), through: page.next.position, erasures };
      if (this.history.id !== tail.history.id || this.position > tail.head) await tail.refresh();
    } catch (error) {
      if (!isUnavailable(error) && !isStatementTimeout(error) && errorCode(error) !== 'UNAVAILABLE') throw error;
      await delay(RETRY_DELAY);
    }
  }

  private readAfterLastGiven(): Promise<LogPage> {
    this.position = this.lastGiven;
    return this.deps.changeLog.read(this.history.placeAt(this.position), this.filter, PAGE);
  }
}
