import type { App } from '../app.js';
import type { Teardown } from '../platform/teardown.js';
import type { OpenPorts } from '../server/own-ports.js';
import { startServer, type RunningServer } from '../server/server.js';
import { ensureAdministrator } from './first-administrator.js';

/** The workers come first, so that a webhook from WEBHOOK_URLS hears of the first administrator too. */
export async function bringUp(app: App, teardown: Teardown, openPorts?: OpenPorts): Promise<RunningServer> {
  for (const worker of app.workers) await teardown.start(worker);
  await ensureAdministrator(app);
  return startServer(app, teardown, openPorts);
}
