import type { Log } from './log.js';

/** A part of the app that works on its own between `start` and `stop`. */
export interface Worker {
  start(): void | Promise<void>;
  stop(): Promise<void>;
}

export interface BackgroundTaskOptions {
  /** What the work is, for the log: "Reading the change log". */
  name: string;
  /** Milliseconds from the end of one run to the start of the next, unless it is woken sooner. */
  interval: number;
  /** Returns true when more is waiting, to be run again at once. A throw is logged, and retried after `interval`. */
  work: () => Promise<unknown>;
  log: Log;
}

const ignore = (): void => undefined;

/** Work that runs on a timer and on demand, never twice at once. Demands made during a run share the next one. */
export class BackgroundTask implements Worker {
  private current: Promise<void> | undefined;
  private queued: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;
  private isFailing = false;

  constructor(private readonly options: BackgroundTaskOptions) {}

  /** Whether the latest run that has ended threw. */
  get hasFailed(): boolean {
    return this.isFailing;
  }

  start(): void {
    this.wake();
  }

  /** Starts with a wait instead of a run. */
  schedule(): void {
    clearTimeout(this.timer);
    if (!this.isStopped) this.timer = setTimeout(() => this.wake(), this.options.interval);
  }

  wake(): void {
    this.run().catch(ignore);
  }

  /** Asks for a run, and resolves or rejects with it. A run that is already under way does not count. */
  run(): Promise<void> {
    if (this.queued) return this.queued;
    if (!this.current) return this.begin();
    this.queued = this.current.catch(ignore).then(() => {
      this.queued = undefined;
      return this.begin();
    });
    return this.queued;
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    await (this.queued ?? this.current)?.catch(ignore);
  }

  private begin(): Promise<void> {
    if (this.isStopped) return Promise.resolve();
    clearTimeout(this.timer);
    this.current = this.workOnce().finally(() => {
      this.current = undefined;
      this.schedule();
    });
    return this.current;
  }

  private async workOnce(): Promise<void> {
    const { name, work, log } = this.options;
    try {
      if ((await work()) === true) this.wake();
      if (this.isFailing) log.info(`${name} works again`);
      this.isFailing = false;
    } catch (error) {
      if (!this.isFailing) log.warn({ err: error }, `${name} failed, and will be retried`);
      this.isFailing = true;
      throw error;
    }
  }
}
