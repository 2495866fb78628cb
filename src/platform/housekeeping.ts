import { BackgroundTask } from './background-task.js';
import { MINUTE } from './clock.js';
import type { Log } from './log.js';

/** A service that keeps rows for a limited time. Any number of instances may call it at once. */
export interface Expiring {
  removeExpired(): Promise<void>;
}

async function removeAllExpired(services: readonly Expiring[]): Promise<void> {
  const failures: unknown[] = [];
  for (const service of services) await service.removeExpired().catch((error: unknown) => failures.push(error));
  if (failures.length > 0) throw failures[0];
}

export class Housekeeping extends BackgroundTask {
  constructor(services: readonly Expiring[], log: Log) {
    super({ name: 'Removing expired data', interval: MINUTE, work: () => removeAllExpired(services), log });
  }
}
