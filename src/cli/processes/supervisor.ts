import { setMaxListeners } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { backoff } from '../../platform/backoff.js';
import { MINUTE, SECOND } from '../../platform/clock.js';
import { SetupError } from '../../platform/errors.js';
import type { Log } from '../../platform/log.js';
import type { Child } from './child.js';

const LONGEST_WAIT = 30 * SECOND;
/** A process that has lived this long is not part of a row of failures. */
const STEADY = MINUTE;

/** Starts the members, replaces those that end, and stops them. */
export class Supervisor {
  private readonly children = new Set<Child>();
  private readonly stopping = new AbortController();

  constructor(private readonly log: Log) {
    // Every process may be waiting for its replacement at once.
    setMaxListeners(0, this.stopping.signal);
  }

  get serving(): Child[] {
    return [...this.children].filter((child) => child.state === 'ready');
  }

  /** Resolves once the process is ready. One that fails before that is not replaced, since the next would fail too. */
  async add(fork: () => Child, forkReplacement = fork): Promise<void> {
    if (this.stopping.signal.aborted) return;
    const child = this.track(fork());
    if (await child.started) void this.keepReplacing(child, forkReplacement);
    else throw new SetupError((await child.ended).reason);
  }

  /** Kills what is left after `patience`. Throws if a process did not stop cleanly. */
  async stop(patience: number): Promise<void> {
    this.stopping.abort();
    this.signalAll('SIGTERM');
    const deadline = setTimeout(() => this.signalAll('SIGKILL'), patience);
    const endings = await Promise.all([...this.children].map((child) => child.ended));
    clearTimeout(deadline);
    const failure = endings.find(({ hasFailed }) => hasFailed);
    if (failure) throw new SetupError(failure.reason);
  }

  signalAll(signal: NodeJS.Signals): void {
    for (const child of this.children) child.signal(signal);
  }

  private track(child: Child): Child {
    this.children.add(child);
    void child.ended.then(() => this.children.delete(child));
    return child;
  }

  private async keepReplacing(first: Child, fork: () => Child): Promise<void> {
    const { signal } = this.stopping;
    let failures = 0;
    for (let child = first; ; child = this.track(fork())) {
      const since = performance.now();
      const { reason } = await child.ended;
      if (signal.aborted) return;
      failures = performance.now() - since < STEADY ? failures + 1 : 1;
      const waitMs = Math.min(backoff(failures), LONGEST_WAIT);
      this.log.error({ processId: child.pid, reason, waitMs }, 'A process has ended, and will be replaced');
      if (!(await delay(waitMs, true, { signal }).catch(() => false))) return;
    }
  }
}
