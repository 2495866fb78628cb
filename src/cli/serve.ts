import { once } from 'node:events';
import { MODULES, type App } from '../app.js';
import type { Mail } from '../modules/mail/transport/mailer.js';
import { checkRoomForProcesses } from '../platform/database/connection-room.js';
import { createLog, serverOutput } from '../platform/log.js';
import { openPlatform } from '../platform/platform.js';
import { misspeltSettings } from '../platform/settings/misspelt.js';
import type { Environment } from '../platform/settings/settings.js';
import { Teardown } from '../platform/teardown.js';
import { checkPorts } from '../server/listening.js';
import type { RunningServer } from '../server/server.js';
import { bringUp } from './bring-up.js';
import { print, printable } from './output.js';
import type { Member } from './processes/member.js';
import { LAST_CHANCE, stopSignal } from './stop-signal.js';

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

function announce(server: RunningServer, app: App): void {
  if (app.settings.isProduction) app.log.info({ url: server.url, opsUrl: server.opsUrl }, 'Rollcall is ready');
  else print(welcome(server, app));
}

/** The file is quoted-printable, which breaks its links. */
function showMail({ to, subject, text }: Mail): void {
  const lines = [`Mail to ${to}: ${subject}`, ...(text.match(/^https?:\S+/gm) ?? []).map((link) => `  ${link}`)];
  print(lines.map(printable).join('\n'));
}

/** Runs one instance: alone, or as a `member` of several processes. */
export async function serve(environment: Environment, member?: Member): Promise<void> {
  const settings = MODULES.readSettings(environment);
  const stopped = member?.stopped ?? once(stopSignal(), 'abort');
  const log = createLog(settings, serverOutput(settings));
  if (!member || member.isFirst)
    for (const warning of misspeltSettings(environment, MODULES.settingTypes)) log.warn(warning);
  if (!member) await checkPorts(settings);

  const teardown = new Teardown();
  try {
    const app = MODULES.create(await openPlatform(settings, log, Date.now, teardown, member?.createCounter));
    if (member?.isFirst) await checkRoomForProcesses(app.database.driver, settings);
    if (!settings.isProduction) app.mailer.onFiled = showMail;
    const server = await bringUp(app, teardown, member?.openPorts);
    if (member) member.reportReady(() => announce(server, app));
    else announce(server, app);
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
