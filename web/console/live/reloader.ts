const SHORTEST_REST = 250;
/** A slow query is repeated less often, so that an open console never keeps the database busy. */
const REST_PER_WORK = 4;

/** Runs `load` whenever its result may have become stale: never twice at once, and not in a hidden tab. */
export class Reloader {
  private isStale = false;
  private isUrgent = false;
  private isLoading = false;
  private restsUntil = 0;
  private timer: number | undefined;

  constructor(
    private readonly load: () => Promise<void>,
    private readonly signal: AbortSignal,
  ) {
    document.addEventListener('visibilitychange', () => this.consider(), { signal });
  }

  markStale({ isUrgent = false } = {}): void {
    this.isStale = true;
    this.isUrgent ||= isUrgent;
    this.consider();
  }

  private consider(): void {
    clearTimeout(this.timer);
    if (!this.isStale || this.isLoading || this.signal.aborted || (document.hidden && !this.isUrgent)) return;
    const rest = this.isUrgent ? 0 : this.restsUntil - performance.now();
    if (rest > 0) this.timer = setTimeout(() => this.consider(), rest);
    else void this.run();
  }

  private async run(): Promise<void> {
    const began = performance.now();
    [this.isStale, this.isUrgent, this.isLoading] = [false, false, true];
    await this.load();
    const now = performance.now();
    this.restsUntil = now + Math.max(SHORTEST_REST, REST_PER_WORK * (now - began));
    this.isLoading = false;
    this.consider();
  }
}
