import { sql } from 'drizzle-orm';
import { drizzle, type PostgresJsDatabase } from 'drizzle-orm/postgres-js';
import postgres, { type Sql } from 'postgres';
import { errorCode, SetupError } from '../errors.js';
import type { Log } from '../log.js';
import { baseOptions, poolOptions, type DatabaseSettings } from './connection-options.js';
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

  constructor(
    url: string,
    settings: DatabaseSettings,
    private readonly log: Log,
  ) {
    this.watchdog = new Watchdog(url, baseOptions(settings), log);
    this.driver = postgres(url, { ...poolOptions(settings), socket: this.watchdog.openSocket });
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
    await this.checkSession();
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

  /** Behind PgBouncer the role's defaults apply, whatever Rollcall asks for. */
  private async checkSession(): Promise<void> {
    const [session] = await this.driver<{ isolation: string; timeout: string; indexesAnyScript: boolean }[]>`
      select current_setting('transaction_isolation') as isolation, current_setting('statement_timeout') as timeout,
             datctype not in ('C', 'POSIX') as "indexesAnyScript"
      from pg_database where datname = current_database()`;
    if (session?.isolation !== 'read committed') {
      throw new SetupError(
        "Rollcall needs read committed. Run: ALTER ROLE <role> SET default_transaction_isolation = 'read committed'",
      );
    }
    if (session.timeout === '0')
      this.log.warn("Statements have no timeout. Run: ALTER ROLE <role> SET statement_timeout = '15s'");
    if (!session.indexesAnyScript)
      this.log.warn(
        'The database has LC_CTYPE=C, so searches for anything but ASCII letters and digits cannot use the index',
      );
  }
}
