import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { probePort, type Teardown } from '../rollcall.js';

export interface RedisServer {
  url: string;
  hasCarriedMessages: () => Promise<boolean>;
  stop: () => Promise<unknown>;
}

export async function startRedis(teardown: Teardown): Promise<RedisServer> {
  const port = await probePort('127.0.0.1', 0);
  const url = `redis://127.0.0.1:${port}`;
  const child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '']);
  const exited = once(child, 'exit');
  const stop = (): Promise<unknown> => (child.kill(), exited);
  teardown.add(stop);
  await new Promise<void>((resolve, reject) => {
    child.stdout.on('data', (chunk: Buffer) => chunk.includes('Ready to accept') && resolve());
    exited.then(() => reject(new Error('redis-server did not start')), reject);
  });

  async function hasCarriedMessages(): Promise<boolean> {
    const client = new Redis(url);
    const statistics = await client.info('commandstats').finally(() => client.disconnect());
    return ['cmdstat_publish:', 'cmdstat_subscribe:'].every((command) => statistics.includes(command));
  }
  return { url, hasCarriedMessages, stop };
}
