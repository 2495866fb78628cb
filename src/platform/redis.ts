import { Redis as Connection } from 'ioredis';
import { BackgroundTask, type Worker } from './background-task.js';
import { SECOND } from './clock.js';
import type { Log } from './log.js';

function connect(url: string): Connection {
  return new Connection(url, {
    // By default ioredis holds commands until Redis is back, and requests would wait with them.
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
    autoResubscribe: false,
    connectTimeout: 2 * SECOND,
    commandTimeout: SECOND,
    disconnectTimeout: 100,
    retryStrategy: (): number => 250,
  });
}

/** Redis, which only makes things fast: nothing waits for it, and it is picked up again whenever it answers. */
export class Redis implements Worker {
  readonly commands: Connection;
  readonly subscriber: Connection;
  /** Send nothing while this is false. */
  isAnswering = false;
  private lastError: Error | undefined;
  private readonly heartbeat: BackgroundTask;

  constructor(url: string, log: Log) {
    this.commands = connect(url);
    this.subscriber = connect(url);
    const work = (): Promise<void> => this.ping();
    this.heartbeat = new BackgroundTask({ name: 'Reaching Redis', interval: SECOND, work, log });
    for (const connection of [this.commands, this.subscriber]) {
      connection.on('error', (error) => (this.lastError = error));
      connection.on('ready', () => {
        if (this.isConnected) this.heartbeat.wake();
      });
    }
  }

  private get isConnected(): boolean {
    return this.commands.status === 'ready' && this.subscriber.status === 'ready';
  }

  start(): void {
    this.heartbeat.schedule();
  }

  async stop(): Promise<void> {
    const stopped = this.heartbeat.stop();
    this.commands.disconnect();
    this.subscriber.disconnect();
    await stopped;
  }

  /** A dead connection can stay open and silent, the subscriber's above all, so one that does not answer is dropped. */
  private async ping(): Promise<void> {
    try {
      if (!this.isConnected) throw this.lastError ?? new Error('Redis is not connected');
      await Promise.all([this.commands.ping(), this.subscriber.ping()]);
      this.isAnswering = true;
    } catch (error) {
      this.isAnswering = false;
      if (this.isConnected) for (const { stream } of [this.commands, this.subscriber]) stream.destroy();
      throw error;
    }
  }
}
