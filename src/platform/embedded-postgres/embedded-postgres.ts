import { setTimeout as delay } from 'node:timers/promises';
import postgres, { type Sql } from 'postgres';
import { BackgroundTask } from '../background-task.js';
import { SECOND } from '../clock.js';
import { isUnavailable } from '../database/database-errors.js';
import { lockKey } from '../database/locks.js';
import { errorCode, SetupError } from '../errors.js';
import type { Log } from '../log.js';
import { Cluster } from './cluster.js';

const LEASE = lockKey('embeddedPostgres');
const START_ATTEMPTS = 3;
const CONNECT_PATIENCE = 60 * SECOND;

/**
 * The embedded server, shared by every Rollcall process with the same DATA_DIR. Each holds a lease, which is a
 * shared lock that ends with its connection. The last to leave stops the server; one that `kill -9` left is adopted.
 */
export class EmbeddedPostgres {
  url = '';
  private lease: Sql | undefined;
  private readonly keeper: BackgroundTask;

  private constructor(
    private readonly cluster: Cluster,
    log: Log,
  ) {
    const work = (): Promise<void> => this.keepLease();
    this.keeper = new BackgroundTask({ name: 'Running the embedded PostgreSQL', interval: SECOND, work, log });
  }

  static async acquire(dataDir: string, log: Log): Promise<EmbeddedPostgres> {
    const server = new EmbeddedPostgres(await Cluster.open(dataDir), log);
    await server.keepLease();
    server.keeper.start();
    return server;
  }

  get folder(): string {
    return this.cluster.folder;
  }

  async release(): Promise<void> {
    await this.keeper.stop();
    const { lease } = this;
    if (!lease) return;
    try {
      await lease.unsafe(`select pg_advisory_unlock_shared(${LEASE})`);
      const [last] = await lease.unsafe(`select where pg_try_advisory_lock(${LEASE})`);
      if (last) await this.cluster.stop();
    } finally {
      await lease.end({ timeout: 0 });
    }
  }

  /** Takes the lease unless it is held, starting the server if it is not running. */
  private async keepLease(): Promise<void> {
    const deadline = Date.now() + CONNECT_PATIENCE;
    let failedStarts = 0;
    while (!this.lease) {
      try {
        this.url = this.cluster.urlAt((await this.cluster.runningPort()) ?? (await this.cluster.start()));
        await this.takeLease();
      } catch (error) {
        if (errorCode(error) === '28P01') {
          await this.cluster.stop();
          throw new SetupError('The file postgres-password in DATA_DIR does not open the database. Restore that file.');
        }
        // Another process may be starting or stopping the server just now.
        const mayPass = isUnavailable(error) ? Date.now() < deadline : ++failedStarts < START_ATTEMPTS;
        if (!mayPass) throw error;
        await delay(200);
      }
    }
  }

  private async takeLease(): Promise<void> {
    const lease: Sql = postgres(this.url, {
      max: 1,
      max_lifetime: null,
      connect_timeout: 3,
      fetch_types: false,
      connection: { application_name: 'rollcall lease' },
      onclose: () => {
        if (this.lease === lease) this.lease = undefined;
      },
    });
    try {
      await lease.unsafe(`select pg_advisory_lock_shared(${LEASE})`);
      this.lease = lease;
    } catch (error) {
      await lease.end({ timeout: 0 });
      throw error;
    }
  }
}
