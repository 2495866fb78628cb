import { MODULES, type App, type AppSettings } from '../app.js';
import type { Database } from '../platform/database/database.js';
import { createLog, type Log } from '../platform/log.js';
import { openDatabase, openPlatform } from '../platform/platform.js';
import { Teardown } from '../platform/teardown.js';
import { loadSettings } from './environment.js';
import { stopSignal } from './stop-signal.js';

export interface CommandContext {
  settings: AppSettings;
  log: Log;
  teardown: Teardown;
  /** Aborts on Ctrl-C, so that the command can stop between two steps. */
  signal: AbortSignal;
}

export async function withContext<Result>(work: (context: CommandContext) => Promise<Result>): Promise<Result> {
  const settings = loadSettings();
  const teardown = new Teardown();
  try {
    return await work({ settings, log: createLog(settings, process.stderr), teardown, signal: stopSignal() });
  } finally {
    await teardown.run();
  }
}

/** For a command that takes the database as it finds it, without migrating. */
export function withDatabase<Result>(
  work: (database: Database, context: CommandContext) => Promise<Result>,
): Promise<Result> {
  return withContext(async (context) =>
    work((await openDatabase(context.settings, context.log, context.teardown)).database, context),
  );
}

/** Runs a command through the services, whether or not a server is running on the same database. */
export function withApp<Result>(work: (app: App, signal: AbortSignal) => Promise<Result>): Promise<Result> {
  return withContext(async ({ settings, log, teardown, signal }) => {
    const app = MODULES.create(await openPlatform(settings, log, Date.now, teardown));
    // None is started, but a write wakes those that it concerns.
    for (const worker of app.workers) teardown.add(() => worker.stop());
    return work(app, signal);
  });
}
