import { sql } from 'drizzle-orm';
import { drizzle, type PostgresJsDatabase } from 'drizzle-orm/postgres-js';
import postgres, { type ISql, type Sql } from 'postgres';
import { SetupError } from '../errors.js';
import type { Log } from '../log.js';
import { baseOptions, poolOptions, type ConnectionOptions, type DatabaseSettings } from './connection-options.js';
import { databaseErrorCode } from './database-errors.js';
import { DatabaseUrl } from './database-url.js';
import { cannotConnect, checkSession, readSession } from './server-checks.js';
import { Watchdog } from './watchdog.js';
import { WriteCheck } from './write-check.js';

export type Transaction = Parameters<Parameters<PostgresJsDatabase['transaction']>[0]>[0] & {
  /** Runs once the commit has succeeded and before the caller is answered; never after a rollback. */
  afterCommit(callback: () => void): void;
  /** Its connection, for prepared statements. */
  driver: ISql;
};

/** The pool, or a transaction. */
export type Queryable = PostgresJsDatabase | Transaction;

interface Contact {
  options: ConnectionOptions;
  searchPath: string;
}

/** Connects, and tries again without TLS where that was only preferred and the server turns it away, as psql does. */
export async function firstContact(url: DatabaseUrl, options: ConnectionOptions): Promise<Contact> {
  const driver = postgres(url.forDriver(), { ...options, max: 1, fetch_types: false });
  try {
    const { searchPath } = await readSession(driver);
    return { options, searchPath };
  } catch (error) {
    const mayBeForTls = /^(28000|ERR_SSL_|EPROTO|ECONNRESET)/.test(databaseErrorCode(error));
    if (options.ssl !== 'prefer' || !mayBeForTls) throw error;
    return await firstContact(url, { ...options, ssl: false }).catch(() => Promise.reject(error as Error));
  } finally {
    await driver.end({ timeout: 0 });
  }
}

/** Drizzle's types leave out where it keeps the connection. */
const driverOf = ({ _ }: { _: { session: object } }): ISql => (_.session as { client: ISql }).client;

export class Database {
  readonly orm: PostgresJsDatabase;
  /** For what Drizzle does not cover: LISTEN, COPY and pipelined statements. */
  readonly driver: Sql;
  readonly writes: WriteCheck;
  private readonly watchdog: Watchdog;
  /** The schema that holds Rollcall's tables. Before the first migration it may not exist yet. */
  readonly schema: string;

  private constructor(url: string, { options, searchPath }: Contact, settings: DatabaseSettings, log: Log) {
    this.schema = settings.DATABASE_SCHEMA;
    this.watchdog = new Watchdog(url, options, log);
    this.driver = postgres(url, { ...options, ...poolOptions(settings, searchPath), socket: this.watchdog.openSocket });
    this.orm = drizzle(this.driver, { casing: 'snake_case' });
    this.writes = new WriteCheck(this.driver, log);
  }

  /** Fails, with the remedy, unless the server answers and is one that Rollcall can use. */
  static async open(text: string, settings: DatabaseSettings, log: Log): Promise<Database> {
    const url = DatabaseUrl.parse(text);
    if (!url) throw new SetupError('DATABASE_URL is not a PostgreSQL URL.');
    const explain = (error: unknown): never => {
      throw cannotConnect(url, error);
    };

    const contact = await firstContact(url, baseOptions(url, settings)).catch(explain);
    const database = new Database(url.forDriver(), contact, settings, log);
    try {
      checkSession(await readSession(database.driver).catch(explain), settings, log);
      await database.watchdog.start().catch(explain);
      await database.writes.start();
      return database;
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  get isAnswering(): boolean {
    return this.watchdog.isAnswering;
  }

  async transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    const callbacks: (() => void)[] = [];
    const afterCommit = (callback: () => void): void => void callbacks.push(callback);
    const result = await this.orm
      .transaction((tx) => work(Object.assign(tx, { afterCommit, driver: driverOf(tx) })))
      .catch(this.writes.noticeAndThrow);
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
    await Promise.all([this.watchdog.stop(), this.writes.stop(), this.driver.end({ timeout: 2 })]);
  }
}
