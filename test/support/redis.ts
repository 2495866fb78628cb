import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { probePort } from '../../src/platform/ports.js';
import { cleanUp } from './cleanup.js';
import { describeWith, findProgram } from './programs.js';

const program = findProgram('redis-server');
export const hasRedis = program !== undefined;
export const describeWithRedis = describeWith(program, 'redis-server');

/** A real redis-server on a port of its own. It is not started yet. */
export async function reserveRedis() {
  const port = await probePort('127.0.0.1', 0);
  let child: ChildProcess | undefined;

  const stop = async () => {
    if (child?.kill('SIGKILL')) await once(child, 'exit');
    child = undefined;
  };
  cleanUp(stop);

  const start = (...args: string[]) =>
    new Promise<void>((ready, failed) => {
      child = spawn(program, ['--port', String(port), '--bind', '127.0.0.1', '--save', '', ...args]);
      child.stdout.on('data', (text) => String(text).includes('Ready to accept') && ready());
      child.once('exit', () => failed(new Error('redis-server did not start')));
    });
  const freeze = () => child.kill('SIGSTOP');
  const thaw = () => child.kill('SIGCONT');
  return { url: `redis://127.0.0.1:${port}`, start, stop, freeze, thaw };
}
