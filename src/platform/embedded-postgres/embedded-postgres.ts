import { setTimeout as delay } from 'node:timers/promises';
import postgres, { type Sql } from 'postgres';
import { BackgroundTask } from '../background-task.js';
import { SECOND } from '../clock.js';
import { isUnavailable } from '../database/database-errors.js';
import { errorCode, SetupError } from '../errors.js';
import type { Log } from '../log.js';
import { Cluster } from './cluster.js';
import { followIcu } from './collation/follow-icu.js';

/** Never to change: processes of different releases may share one server. */
const LEASE = [0x526f6c6c, 5].join();
const START_ATTEMPTS = 3;
const CONNECT_PATIENCE = 60 * SECOND;

/**
 * The embedded server, shared by every Rollcall process with the same DATA_DIR. Each process holds a lease: a shared
 * lock that ends with its connection. The last to leave stops the server. If that one is killed, the next process
 * adopts the server.
 */
export class EmbeddedPostgres {
  url = '';
  private lease: Sql | undefined;
  /** Whether the server is this process's to stop even without a lease. */
  private hasStarted = false;
  private isIcuChecked = false;
  private readonly keeper: BackgroundTask;

  private constructor(
    private readonly cluster: Cluster,
    private readonly dataDir: string,
    private readonly log: Log,
    private readonly maxConnections: number | undefined,
  ) {
    const work = (): Promise<void> => this.keepLease();
    this.keeper = new BackgroundTask({ name: 'Running the embedded PostgreSQL', interval: SECOND, work, log });
  }

  /** `binDir` is the setting POSTGRES_BIN_DIR. `maxConnections` counts only if this process starts the server. */
  static async acquire(dataDir: string, log: Log, binDir?: string, maxConnections?: number): Promise<EmbeddedPostgres> {
    const cluster = await Cluster.open(dataDir, { binDir, announce: (message) => log.warn(message) });
    const server = new EmbeddedPostgres(cluster, dataDir, log, maxConnections);
    try {
      await server.keepLease();
    } catch (error) {
      // The first failure is the one to report, and stopping fails too where the server never ran.
      await server.abandon().catch(() => undefined);
      if (error instanceof SetupError || !(error instanceof Error)) throw error;
      throw new SetupError(
        `Cannot open the embedded database: ${error.message}. Fix what server.log in ${cluster.folder} reports, or set DATABASE_URL.`,
      );
    }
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

  private async abandon(): Promise<void> {
    if (this.lease) await this.release();
    else if (this.hasStarted && (await this.cluster.runningPort()) !== null) await this.cluster.stop();
  }

  private async keepLease(): Promise<void> {
    // A server that has been started again may have another ICU.
    if (!this.lease) this.isIcuChecked = false;
    await this.join();
    if (!this.isIcuChecked) await followIcu(this.url, this.dataDir, this.log);
    this.isIcuChecked = true;
  }

  /** Takes the lease unless it is held, starting the server if it is not running. */
  private async join(): Promise<void> {
    const deadline = Date.now() + CONNECT_PATIENCE;
    let failedStarts = 0;
    while (!this.lease) {
      try {
        const port = await this.cluster.runningPort();
        this.hasStarted ||= port === null;
        this.url = this.cluster.urlAt(port ?? (await this.cluster.start(this.maxConnections)));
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
