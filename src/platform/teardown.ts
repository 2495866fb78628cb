import type { Worker } from './background-task.js';

/** Closes things in the reverse of the order in which they were opened. */
export class Teardown {
  private readonly steps: (() => Promise<unknown>)[] = [];

  add(step: () => Promise<unknown>): void {
    this.steps.push(step);
  }

  async start(worker: Worker): Promise<void> {
    this.add(() => worker.stop());
    await worker.start();
  }

  /** Runs every step even if some fail, then throws the first failure. */
  async run(): Promise<void> {
    const failures: unknown[] = [];
    for (const step of this.steps.splice(0).reverse()) await step().catch((error: unknown) => failures.push(error));
    if (failures.length > 0) throw failures[0];
  }
}
