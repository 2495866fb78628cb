import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { probePort } from '../../../src/platform/ports.js';
import { TEST_SETTINGS } from '../../support/app.js';
import { cleanUp } from '../../support/cleanup.js';
import { temporaryFolder } from '../../support/database.js';

/** `npm run example` on free ports. Its set-up is left out: `npm test` has run it, and a build would disturb other tests. */
export async function runExample(settings: Record<string, string>) {
  const port = await probePort('localhost', 0);
  const child = spawn('npm', ['run', '--ignore-scripts', 'example', '--', '--port', String(port)], {
    env: { PATH: process.env.PATH, ...TEST_SETTINGS, DATA_DIR: temporaryFolder(), ...settings },
    // A group of its own, as a terminal makes for a command.
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += stripVTControlCharacters(text)));
  // The pipes close only when every process that has inherited them is gone.
  let hasEnded = false;
  const ended = once(child, 'close').then(([code]) => ({ code, output }));
  void ended.then(() => (hasEnded = true));

  const pressCtrlC = () => {
    if (!hasEnded) process.kill(-child.pid, 'SIGINT');
    return ended;
  };
  cleanUp(pressCtrlC);

  const ready = async () => {
    while (!/Local: +http\S+\s/.test(output)) {
      if (hasEnded) throw new Error(`The example did not start:\n${output}`);
      await Promise.race([once(child.stdout, 'data'), ended]);
    }
    return { shopUrl: /Local: +(\S+)/.exec(output)[1], serverUrl: /ready at (\S+)\/graphql/.exec(output)[1] };
  };
  return { ready, ended, pressCtrlC };
}
