import { createApp, type App } from '../app.js';
import { createLog } from '../platform/log.js';
import { openPlatform } from '../platform/platform.js';
import { Teardown } from '../platform/teardown.js';
import { loadSettings } from './environment.js';
import { stopSignal } from './stop-signal.js';

/**
 * Runs a command on the database, whether or not a server is running on it. The signal aborts on Ctrl-C, so that the
 * command can stop between two steps.
 */
export async function withApp<Result>(work: (app: App, signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const settings = loadSettings();
  const signal = stopSignal();
  const teardown = new Teardown();
  try {
    const app = createApp(await openPlatform(settings, createLog(settings, process.stderr), Date.now, teardown));
    teardown.add(() => app.sequencer.stop());
    return await work(app, signal);
  } finally {
    await teardown.run();
  }
}
