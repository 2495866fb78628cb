import { once } from 'node:events';
import { MODULES, type App } from '../app.js';
import type { Mail } from '../modules/mail/transport/mailer.js';
import { bufferedOutput, createLog } from '../platform/log.js';
import { openPlatform } from '../platform/platform.js';
import { misspeltSettings } from '../platform/settings/misspelt.js';
import { Teardown } from '../platform/teardown.js';
import { checkPorts } from '../server/listening.js';
import type { RunningServer } from '../server/server.js';
import { bringUp } from './bring-up.js';
import { loadEnvironment, loadSettings } from './environment.js';
import { print, printable } from './output.js';
import { stopSignal } from './stop-signal.js';

export interface ServeFlags {
  host?: string;
  port?: string;
  opsPort?: string;
}

/** For stopping the embedded database once the requests have been cut off. */
const LAST_CHANCE = 5000;

const EXAMPLE = '{ deliveryFee(input: {cartValue: 790, deliveryDistance: 2235, numberOfItems: 4}) { total } }';

function welcome({ url, opsUrl }: RunningServer, { embeddedFolder, settings }: App): string {
  // Passkeys work on localhost, and not on 127.0.0.1.
  const consoleLine = settings.CONSOLE ? `  console   ${url.replace('127.0.0.1', 'localhost')}/console\n` : '';
  return `
Rollcall is ready at ${url}/graphql
${consoleLine}  explorer  ${url}/explorer
  health    ${opsUrl}/readyz
  database  ${embeddedFolder === null ? 'from DATABASE_URL' : `embedded, in ${embeddedFolder}`}

Try:
  curl ${url}/graphql -H 'content-type: application/json' \\
    -d '${JSON.stringify({ query: EXAMPLE })}'
`;
}

/** The file is quoted-printable, which breaks its links. */
function showMail({ to, subject, text }: Mail): void {
  const lines = [`Mail to ${to}: ${subject}`, ...(text.match(/^https?:\S+/gm) ?? []).map((link) => `  ${link}`)];
  print(lines.map(printable).join('\n'));
}

export async function serve(flags: ServeFlags): Promise<void> {
  const settings = loadSettings({ HOST: flags.host, PORT: flags.port, OPS_PORT: flags.opsPort });
  const stopped = once(stopSignal(), 'abort');
  const log = createLog(settings, settings.isProduction ? bufferedOutput(1) : process.stdout);
  for (const warning of misspeltSettings(loadEnvironment(), MODULES.settingTypes)) log.warn(warning);
  await checkPorts(settings);

  const teardown = new Teardown();
  try {
    const app = MODULES.create(await openPlatform(settings, log, Date.now, teardown));
    if (!settings.isProduction) app.mailer.onFiled = showMail;
    const server = await bringUp(app, teardown);
    if (settings.isProduction) log.info({ url: server.url, opsUrl: server.opsUrl }, 'Rollcall is ready');
    else print(welcome(server, app));
    await stopped;
    log.info('Stopping');
    setTimeout(
      () => {
        log.error('Work was still under way after SHUTDOWN_TIMEOUT, and is cut off');
        server.cutOff();
        setTimeout(() => process.exit(1), LAST_CHANCE).unref();
      },
      (settings.SHUTDOWN_DELAY ?? 0) + settings.SHUTDOWN_TIMEOUT,
    ).unref();
  } finally {
    await teardown.run();
  }
}
