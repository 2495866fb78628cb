const WIDTH = 30;

/** Draws on a terminal only, so that logs and pipes get no control characters. */
export class ProgressBar {
  private shown = '';

  /** `done` is from 0 to 1. */
  show(stage: string, done: number): void {
    const bar = `${stage.padEnd(10)}[${'#'.repeat(Math.round(done * WIDTH)).padEnd(WIDTH)}] ${Math.floor(done * 100)}%`;
    if (!process.stderr.isTTY || bar === this.shown) return;
    process.stderr.write(`\r${bar}\x1b[K`);
    this.shown = bar;
  }

  clear(): void {
    if (this.shown) process.stderr.write('\r\x1b[K');
    this.shown = '';
  }
}
