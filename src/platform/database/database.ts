import { sql } from 'drizzle-orm';
import { drizzle, type PostgresJsDatabase } from 'drizzle-orm/postgres-js';
import postgres, { type Sql } from 'postgres';
import { SECOND } from '../clock.js';
import { errorCode, SetupError } from '../errors.js';
import type { Log } from '../log.js';
import { Watchdog } from './watchdog.js';

export type Transaction = Parameters<Parameters<PostgresJsDatabase['transaction']>[0]>[0] & {
  /** Runs once the commit has succeeded and before the caller is answered; never after a rollback. */
  afterCommit(callback: () => void): void;
};

/** The pool, or a transaction. */
export type Queryable = PostgresJsDatabase | Transaction;

const OLDEST_POSTGRES = 15;

export class Database {
  readonly orm: PostgresJsDatabase;
  /** For what Drizzle does not cover: LISTEN, COPY and pipelined statements. */
  readonly driver: Sql;
  private readonly watchdog: Watchdog;

  constructor(url: string, statementTimeout: number, log: Log) {
    this.watchdog = new Watchdog(url, log);
    this.driver = postgres(url, {
      connect_timeout: 3,
      queue_timeout: statementTimeout / SECOND,
      backoff: () => 0.2,
      onnotice: () => undefined,
      socket: this.watchdog.openSocket,
      connection: {
        application_name: 'rollcall',
        TimeZone: 'UTC',
        DateStyle: 'ISO',
        // The change log depends on each statement seeing what was committed before it began.
        default_transaction_isolation: 'read committed',
        // Compiling costs more than any of our statements could gain from it.
        jit: 'off',
        statement_timeout: statementTimeout,
        // A frozen instance must not hold its row locks for ever.
        idle_in_transaction_session_timeout: 2 * statementTimeout,
      },
    });
    this.orm = drizzle(this.driver, { casing: 'snake_case' });
  }

  get isAnswering(): boolean {
    return this.watchdog.isAnswering;
  }

  /** Fails, with the remedy, unless the server answers and is one that Rollcall can use. */
  async connect(): Promise<void> {
    const [server] = await this.driver<{ major: number; encoding: string; hasIcu: boolean }[]>`
      select current_setting('server_version_num')::int / 10000 as major,
             current_setting('server_encoding') as encoding,
             exists (select from pg_collation where collname = 'und-x-icu') as "hasIcu"
    `.catch((error: unknown) => {
      const { host, port, database } = this.driver.options;
      const reason = (error instanceof Error && error.message) || errorCode(error);
      throw new SetupError(
        `Cannot connect to the database "${database}" at ${host.join()}:${port.join()}: ${reason ?? 'no answer'}. ` +
          'Check DATABASE_URL and that PostgreSQL is running, or unset it to use the embedded database.',
      );
    });
    if (!server || server.major < OLDEST_POSTGRES || server.encoding !== 'UTF8' || !server.hasIcu) {
      throw new SetupError(
        `Point DATABASE_URL at a UTF8 database on PostgreSQL ${OLDEST_POSTGRES} or later, built with ICU. ` +
          `This one is ${JSON.stringify(server)}.`,
      );
    }
    await this.watchdog.start();
  }

  async transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    const callbacks: (() => void)[] = [];
    const afterCommit = (callback: () => void): void => void callbacks.push(callback);
    const result = await this.orm.transaction((tx) => work(Object.assign(tx, { afterCommit })));
    for (const callback of callbacks) callback();
    return result;
  }

  /** For the maintenance that an operator has asked for, which takes as long as the tables are large. */
  withoutTimeout<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.transaction(async (tx) => {
      await tx.execute(sql`set local statement_timeout = 0`);
      await tx.execute(sql`set local idle_in_transaction_session_timeout = 0`);
      return work(tx);
    });
  }

  async close(): Promise<void> {
    await Promise.all([this.watchdog.stop(), this.driver.end({ timeout: 2 })]);
  }
}
