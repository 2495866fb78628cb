import { BackgroundTask, type Worker } from '../../platform/background-task.js';
import { paced } from '../../platform/paced.js';
import type { Platform } from '../../platform/platform.js';
import type { ChangeLog } from './change-log.js';
import { ERASURE, EVERY_CHANGE, passes, type Change, type ChangeFilter } from './change.js';
import { History } from './history.js';
import type { LogState } from './log-state.js';
import { channelOf, type Sequencer } from './sequencer.js';

const POLL_INTERVAL = 500;
const PAGE = 1000;
const RECENT_CHANGES = 4096;
/**
 * A write to each of many sockets holds up all else, and costs much the same for one change as for fifty. So the tail
 * then rests, for a millisecond for each so many waiters that it has called, while requests are answered and changes
 * gather.
 */
const WAITERS_PER_MILLISECOND = 40;
const LONGEST_REST = 50;

/** Called when there may be a new change for the waiter. There was none for it up to the position `quietThrough`. */
export type Waiter = (quietThrough: number) => void;

/**
 * Follows the end of the log for this instance. It reads each new change once, and keeps the latest in memory for all
 * subscribers. The bus only says when to look, and it looks twice a second anyway, so a lost message only causes a
 * delay.
 */
export class Tail implements Worker {
  history = History.NONE;
  /** The position up to which this instance has read the log. */
  head = 0;
  /** Goes up when a user may have been erased. Subscribers then drop the changes that they have read ahead. */
  erasures = 0;
  private recent: Change[] = [];
  private readers = 0;
  /** Keyed by the id of the user whose changes they wait for. The key null is for those who wait for any change. */
  private readonly waiters = new Map<string | null, Set<Waiter>>();
  private calledWaiters = 0;
  private readonly task: BackgroundTask;
  private readonly wake = paced(
    () => this.task.run(),
    () => Math.min(LONGEST_REST, this.calledWaiters / WAITERS_PER_MILLISECOND),
  );

  constructor(private readonly deps: Pick<Platform, 'bus' | 'log'> & { changeLog: ChangeLog; sequencer: Sequencer }) {
    const work = (): Promise<boolean> => this.advance();
    this.task = new BackgroundTask({ name: 'Reading the change log', interval: POLL_INTERVAL, work, log: deps.log });
    deps.sequencer.listen(() => this.wakeIfRead());
  }

  get readerCount(): number {
    return this.readers;
  }

  /** Changes are kept in memory only while someone reads. Returns the function that ends the reading. */
  addReader(): () => void {
    this.readers += 1;
    return () => void (this.readers -= 1);
  }

  /** The change at a position, if it is recent enough to be in memory. */
  at(position: number): Change | undefined {
    return this.recent[position - (this.head - this.recent.length) - 1];
  }

  /** False only if it is certain that no change after the position passes the filter. */
  mayHave(filter: ChangeFilter, after: number): boolean {
    return !this.at(after + 1) || this.recent.slice(after - this.head).some((change) => passes(change, filter));
  }

  /** Calls `waiter` once. Returns the function that withdraws it. */
  wait(userId: string | null, waiter: Waiter): () => void {
    const waiters = this.waiters.get(userId) ?? new Set();
    this.waiters.set(userId, waiters.add(waiter));
    return () => {
      if (waiters.delete(waiter) && waiters.size === 0 && this.waiters.get(userId) === waiters) {
        this.waiters.delete(userId);
      }
    };
  }

  /** Calls `listener` whenever the log has grown, with its head before that. Returns the function that ends this. */
  follow(listener: Waiter): () => void {
    const stopReading = this.addReader();
    const waiter: Waiter = (quietThrough) => {
      withdraw = this.wait(null, waiter);
      listener(quietThrough);
    };
    let withdraw = this.wait(null, waiter);
    return () => {
      withdraw();
      stopReading();
    };
  }

  /** Resolves once this instance has read the log as it is now. */
  refresh(): Promise<void> {
    return this.task.run();
  }

  start(): Promise<void> {
    return this.task.run();
  }

  stop(): Promise<void> {
    return this.task.stop();
  }

  private wakeIfRead(): void {
    if (this.readers > 0) this.wake();
  }

  private async advance(): Promise<boolean> {
    const { changeLog } = this.deps;
    this.calledWaiters = 0;
    const end = this.history.placeAt(this.head);
    const page = this.readers === 0 ? null : await changeLog.readIfKept(end, EVERY_CHANGE, PAGE);
    if (page?.state.history.id !== this.history.id) {
      this.jumpTo(await changeLog.state());
      return false;
    }
    this.append(page.changes, page.next.position);
    return page.hasMore;
  }

  private append(changes: Change[], head: number): void {
    if (changes.length === 0) return;
    const erased = new Set(changes.filter(({ type }) => type === ERASURE).map(({ userId }) => userId));
    if (erased.size > 0) {
      this.erasures += 1;
      this.recent = this.recent.slice(this.recent.findLastIndex(({ userId }) => erased.has(userId)) + 1);
    }
    this.recent.push(...changes);
    if (this.recent.length > RECENT_CHANGES + PAGE) this.recent = this.recent.slice(-RECENT_CHANGES);
    this.moveHead(head, new Set([null, ...changes.map(({ userId }) => userId)]));
  }

  /** Skips to the end. Subscribers read the skipped changes from the table, or find that they are gone. */
  private jumpTo({ history, head }: LogState): void {
    if (history.id === this.history.id && head === this.head) return;
    if (history.epoch !== this.history.epoch) {
      this.deps.bus.listen(channelOf(history.epoch), (announced) => {
        if (Number(announced) > this.head) this.wakeIfRead();
      });
    }
    this.history = history;
    this.recent = [];
    this.erasures += 1;
    this.moveHead(head, [...this.waiters.keys()]);
  }

  private moveHead(head: number, concerned: Iterable<string | null>): void {
    const quietThrough = this.head;
    this.head = head;
    for (const userId of concerned) {
      const waiters = this.waiters.get(userId);
      this.waiters.delete(userId);
      this.calledWaiters += waiters?.size ?? 0;
      for (const waiter of waiters ?? []) waiter(quietThrough);
    }
  }
}
