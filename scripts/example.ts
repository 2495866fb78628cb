// Runs the server and examples/food-shop together. When either stops, so does the other. Arguments go to Vite.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { parse } from 'dotenv';

/** The login pages take the shop's name and colour, and no line for each request buries its address. */
const DEFAULTS = { APP_NAME: 'Food shop', APP_COLOR: 'c2410c', LOG_LEVEL: 'warn' };
const VITE = ['node_modules/vite/bin/vite.js', 'examples/food-shop', '--clearScreen=false', ...process.argv.slice(2)];

const given = { ...parse(existsSync('.env') ? readFileSync('.env') : ''), ...process.env };
if (given.NODE_ENV === 'production') {
  console.error('The example is for development, and NODE_ENV is production. Unset it, also in .env.');
  process.exit(1);
}

const children: ChildProcess[] = [];
const stopping = new AbortController();

function stop(): void {
  // A second signal would cut the server's orderly stop short.
  if (stopping.signal.aborted) return;
  stopping.abort();
  for (const child of children) child.kill('SIGTERM');
}

function supervise(child: ChildProcess): void {
  children.push(child);
  void once(child, 'close').then(([code]) => {
    if (!stopping.signal.aborted) process.exitCode = (code as number | null) ?? 1;
    stop();
  });
}

function startShop(serverUrl: string): void {
  // The session's cookie needs one host name for both, and passkeys need this one.
  const env = { ...process.env, VITE_ROLLCALL_URL: serverUrl.replace('127.0.0.1', 'localhost') };
  supervise(spawn(process.execPath, VITE, { env, stdio: ['ignore', 'inherit', 'inherit'] }));
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);

const server = spawn(process.execPath, ['dist/main.js', 'serve'], {
  env: { ...Object.fromEntries(Object.entries(DEFAULTS).filter(([name]) => !(name in given))), ...process.env },
  stdio: ['ignore', 'pipe', 'inherit'],
});
supervise(server);

for await (const line of createInterface(server.stdout)) {
  console.log(line);
  const url = /^Rollcall is ready at (\S+)\/graphql/.exec(line)?.[1];
  if (url !== undefined && !stopping.signal.aborted) startShop(url);
}
