import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { TEST_SETTINGS } from './app.js';
import { cleanUp } from './cleanup.js';
import { Client } from './client.js';
import { temporaryFolder } from './database.js';

const MAIN = resolve('dist/main.js');

interface Options {
  cwd: string;
  env?: Record<string, string | undefined>;
  input?: string | Buffer;
}

export function optionsFor(DATABASE_URL: string, more = {}) {
  return { cwd: temporaryFolder(), env: { ...TEST_SETTINGS, DATABASE_URL, ...more } };
}

/** Runs the built `rollcall` binary, with none of this process's settings. */
export function spawnRollcall(args: string[], { cwd, env = {}, input }: Options) {
  // The optimizer takes a quarter of a short process's time, and does not earn it back.
  const child = spawn(process.execPath, ['--no-opt', MAIN, ...args], { cwd, env: { PATH: process.env.PATH, ...env } });
  child.stdin.on('error', () => undefined).end(input);
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const exited = once(child, 'close').then(([code]) => ({ code, ...output }));

  const stop = (signal: NodeJS.Signals = 'SIGINT') => {
    child.kill(signal);
    return exited;
  };
  cleanUp(() => stop());

  const printed = (pattern: RegExp) =>
    new Promise<RegExpExecArray>((found, failed) => {
      const look = () => {
        const match = pattern.exec(output.stdout);
        if (match) found(match);
      };
      child.stdout.on('data', look);
      look();
      void exited.then(({ stdout, stderr }) => failed(new Error(`Exited before ${pattern}:\n${stdout}\n${stderr}`)));
    });
  return { child, output, exited, stop, printed };
}

export function runRollcall(args: string[], options: Options) {
  return spawnRollcall(args, options).exited;
}

export async function spawnServer({ cwd, env }: Options) {
  const process = spawnRollcall(['serve'], { cwd, env: { PORT: '0', OPS_PORT: '0', BCRYPT_COST: '4', ...env } });
  const [, url, opsUrl] = await process.printed(/ready at (\S+)\/graphql[^]*health +(\S+)\/readyz[^]*'\n/);
  return { ...process, url, opsUrl, stranger: new Client(url) };
}

export function isRunning(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
