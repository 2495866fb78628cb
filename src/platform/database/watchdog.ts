import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import postgres, { type Sql } from 'postgres';
import { BackgroundTask, type Worker } from '../background-task.js';
import { SECOND } from '../clock.js';
import { errorCode } from '../errors.js';
import type { Log } from '../log.js';
import type { ConnectionOptions } from './connection-options.js';

const TIMEOUTS = new Set(['CONNECT_TIMEOUT', 'CANCEL_UNANSWERED', '57014']);

/** With the pause between two pings, requests get their error in under four seconds. */
const PATIENCE = 3 * SECOND;

function silenceError(): Error {
  return Object.assign(new Error('PostgreSQL is not answering'), { code: 'ETIMEDOUT' });
}

/**
 * Pings PostgreSQL on a connection of its own. A server that is frozen or cut off closes no socket, so statements
 * would wait for minutes: while the ping times out, the pool's sockets are destroyed and new ones refused.
 */
export class Watchdog implements Worker {
  isAnswering = false;
  private isSilent = false;
  private isConnected = false;
  private readonly sockets = new Set<Socket>();
  private readonly driver: Sql;
  private readonly task: BackgroundTask;

  constructor(url: string, options: ConnectionOptions, log: Log) {
    this.driver = postgres(url, {
      ...options,
      max: 1,
      max_lifetime: null,
      idle_timeout: 0,
      query_timeout: PATIENCE / SECOND,
      cancel_timeout: 1,
      onclose: () => (this.isConnected = false),
      backoff: () => 0,
      fetch_types: false,
      connection: { application_name: 'rollcall watchdog' },
    });
    const work = (): Promise<void> => this.ping();
    this.task = new BackgroundTask({ name: 'Reaching PostgreSQL', interval: 500, work, log });
  }

  readonly openSocket = async (
    { path }: { path?: string | false },
    host: string,
    port: number,
  ): Promise<postgres.SocketLike> => {
    if (this.isSilent) throw silenceError();
    const socket = connect({ ...(path ? { path } : { host, port }), noDelay: true });
    this.sockets.add(socket.once('close', (): boolean => this.sockets.delete(socket)));
    await once(socket, 'connect');
    // The driver's type for a socket does not quite admit Node's own.
    return socket as unknown as postgres.SocketLike;
  };

  start(): Promise<void> {
    return this.task.run();
  }

  async stop(): Promise<void> {
    await Promise.all([this.task.stop(), this.driver.end({ timeout: 1 })]);
  }

  private async ping(): Promise<void> {
    // The driver would first try to cancel the ping and to connect again. A new connection has `connect_timeout` instead.
    let isWaiting = this.isConnected;
    // After a stall of this process, the answer may be there and not yet read.
    const deadline = setTimeout(() => setImmediate(() => isWaiting && this.fallSilent()), PATIENCE);
    try {
      // `query_timeout` would count the time that a sleeping server takes to accept the connection.
      if (!this.isConnected) (await this.driver.reserve()).release();
      await this.driver`select 1`;
      this.isAnswering = this.isConnected = true;
      this.isSilent = false;
    } catch (error) {
      this.isAnswering = false;
      if (TIMEOUTS.has(errorCode(error) ?? '')) this.fallSilent();
      else this.isSilent = false;
      throw error;
    } finally {
      isWaiting = false;
      clearTimeout(deadline);
    }
  }

  private fallSilent(): void {
    this.isAnswering = false;
    this.isSilent = true;
    for (const socket of this.sockets) socket.destroy(silenceError());
  }
}
