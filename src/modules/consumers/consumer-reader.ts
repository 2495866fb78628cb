import { BackgroundTask } from '../../platform/background-task.js';
import { SECOND } from '../../platform/clock.js';
import { ApiError } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import type { ChangeLog } from '../changes/change-log.js';
import type { Change } from '../changes/change.js';
import { changeMessages } from '../changes/changes.messages.js';
import type { KeptPlace } from '../changes/history.js';
import type { KeptPlaces } from '../changes/kept-places.js';
import { reaches } from '../changes/log-state.js';
import { Subscriber } from '../changes/subscriber.js';
import type { Tail } from '../changes/tail.js';
import { ConsumerLease } from './consumer-lease.js';
import { placeExpired } from './consumer-rules.js';
import type { ConsumerSettings } from './consumers.declarations.js';
import { consumerMessages } from './consumers.messages.js';

/** While the window is full, it looks this soon for acknowledgements made on another instance, and then less often. */
const FIRST_LOOK = 20;

export interface ReaderDependencies extends Pick<Platform<ConsumerSettings>, 'database' | 'settings' | 'log'> {
  changeLog: ChangeLog;
  tail: Tail;
  keptPlaces: KeptPlaces;
}

/** A stretch of reading, from where the consumer stood when the reader took it over or it was rewound. */
interface Turn {
  consumer: KeptPlace & { turn: number };
  changes: Subscriber;
  /** The positions that were sent and have yet to be acknowledged. */
  inFlight: number[];
}

/** One `consume` subscription. It stands by until it holds the lease, and again if it loses it. */
export class ConsumerReader implements AsyncIterableIterator<Change> {
  private readonly lease: ConsumerLease;
  private readonly task: BackgroundTask;
  private turn: Turn | null = null;
  private failure: ApiError | null = null;
  private closing: Promise<void> | null = null;
  private onNews: (() => void) | null = null;

  constructor(
    private readonly deps: ReaderDependencies,
    readonly consumerId: string,
    private readonly onClosed: () => void,
  ) {
    this.lease = new ConsumerLease(deps.database, consumerId);
    const work = (): Promise<void> => this.renew().finally(() => this.onNews?.());
    const log = deps.log.child({ consumerId });
    this.task = new BackgroundTask({ name: 'Leasing a consumer', interval: SECOND, work, log });
  }

  get hasFullWindow(): boolean {
    return (this.turn?.inFlight.length ?? 0) >= this.deps.settings.CONSUMER_WINDOW;
  }

  /** Resolves once it has seen the consumer as it is now, or has failed to. */
  refresh(): Promise<void> {
    return this.task.run().catch(() => undefined);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<Change>> {
    try {
      while (!this.closing) {
        if (this.failure) throw this.failure;
        if (this.turn) {
          const change = await this.take(this.turn);
          if (change) return { done: false, value: change };
        } else await this.news();
      }
    } catch (error) {
      await this.return();
      throw error;
    }
    return { done: true, value: undefined };
  }

  async return(): Promise<IteratorResult<Change>> {
    await (this.closing ??= this.close());
    return { done: true, value: undefined };
  }

  /** The turn's next change, once it may be sent. Undefined if the turn ends first. */
  private async take(turn: Turn): Promise<Change | undefined> {
    for (let pause = FIRST_LOOK; this.turn === turn && this.hasFullWindow; pause = Math.min(2 * pause, SECOND)) {
      const timer = setTimeout(() => this.task.wake(), pause);
      await this.news();
      clearTimeout(timer);
    }

    const next = await turn.changes.next().catch((error: unknown) => this.startOver(error));
    while (this.turn === turn && !this.lease.isHeld) await this.news();
    if (this.turn !== turn || next.done) return undefined;

    const { position } = next.value;
    if (position > this.deps.keptPlaces.stopOf(turn.changes.history, turn.consumer))
      throw new ApiError('CURSOR_EXPIRED', changeMessages.stoppedAtFork);
    turn.inFlight.push(position);
    return next.value;
  }

  /**
   * What the reader was sent has been lost in a fork, or what it needs has been dropped. The stored place went back
   * with the database, so a new turn from there either goes on or finds that it has expired.
   */
  private async startOver(error: unknown): Promise<IteratorResult<Change>> {
    if (!(error instanceof ApiError && error.code === 'CURSOR_EXPIRED')) throw error;
    this.lease.takeAnew();
    this.endTurn();
    await this.refresh();
    return { done: true, value: undefined };
  }

  private news(): Promise<void> {
    return new Promise((resolve) => (this.onNews = resolve));
  }

  private async renew(): Promise<void> {
    const consumer = await this.lease.claim();
    if (!consumer) this.failure = new ApiError('NOT_FOUND', consumerMessages.consumerNotFound);
    if (!consumer || !this.lease.isHeld) {
      this.endTurn();
    } else if (this.turn?.consumer.turn === consumer.turn) {
      this.turn.inFlight = this.turn.inFlight.filter((position) => position > consumer.position);
    } else {
      this.endTurn();
      const state = await this.deps.changeLog.state();
      const start = { ...consumer, position: consumer.turnStartsAfter };
      if (!reaches(state, state.history.placeOf(start), consumer)) this.failure = placeExpired();
      else
        this.turn = {
          consumer,
          changes: new Subscriber(this.deps, state.history, start.position, consumer),
          inFlight: [],
        };
    }
  }

  private endTurn(): void {
    void this.turn?.changes.return();
    this.turn = null;
  }

  private async close(): Promise<void> {
    await this.task.stop();
    this.endTurn();
    this.onNews?.();
    // If this fails, the lease runs out by itself.
    await this.lease.release().catch(() => undefined);
    this.onClosed();
  }
}
