// Makes docs/console.png, from a new directory with seeded users.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { logInToConsole, openBrowser } from './browser.js';

const MAIN = resolve('dist/main.js');
const LOGIN = { identifier: 'admin@example.com', password: 'only for the picture' };

const cwd = mkdtempSync(join(tmpdir(), 'rollcall-picture-'));
// Under root, PostgreSQL runs as another user, who has to reach the folder.
chmodSync(cwd, 0o711);
const env = {
  PATH: process.env.PATH,
  PORT: '0',
  OPS_PORT: '0',
  ADMIN_EMAIL: LOGIN.identifier,
  ADMIN_PASSWORD: LOGIN.password,
};
const server = spawn(process.execPath, [MAIN, 'serve'], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
const exited = once(server, 'exit');

async function takePicture(url: string): Promise<void> {
  execFileSync(process.execPath, [MAIN, 'seed', '--users', '5000'], { cwd, env });
  const browser = await openBrowser();
  try {
    const page = await logInToConsole(browser, url, LOGIN);
    // Names in Latin letters, for which every machine has a font.
    await page.goto(`${url}/console/users?country=CH`);
    await page.getByRole('row').nth(12).waitFor();
    await page.screenshot({ path: 'docs/console.png' });
  } finally {
    await browser.close();
  }
}

try {
  for await (const line of createInterface(server.stdout)) {
    const url = /^ +console +(\S+)\/console$/.exec(line)?.[1];
    if (url === undefined) continue;
    await takePicture(url);
    break;
  }
} finally {
  server.kill('SIGTERM');
  server.stdout.resume();
  await exited;
  rmSync(cwd, { recursive: true });
}
