import type { Sql } from 'postgres';
import { errorCode, SetupError } from '../errors.js';
import type { Log } from '../log.js';
import type { DatabaseSettings } from './connection-options.js';
import type { DatabaseUrl } from './database-url.js';
import { onlyRow } from './only-row.js';

const OLDEST_POSTGRES = 15;

const POOLER = 'If DATABASE_URL leads to a pooler such as PgBouncer, set DATABASE_PGBOUNCER=true.';

/** By the error's code and message. The first that matches is given. */
const CONNECT_REMEDIES: [RegExp, string][] = [
  [/unsupported startup parameter|^(26000|42P05)/, POOLER],
  [/^(42704|22023|55P02)/, 'Correct that parameter of DATABASE_URL, or remove it.'],
  [
    /^(ENOENT|EACCES|EISDIR).* (open|read)/,
    'Correct the file that sslrootcert, sslcert or sslkey names in DATABASE_URL.',
  ],
  [/^SSL_NOT_SUPPORTED/, 'Switch TLS on at the server, or set DATABASE_TLS=off.'],
  [/^ERR_TLS_CERT_ALTNAME/, 'In DATABASE_URL, use a host name that the certificate has.'],
  [
    /^ERR_(OSSL|SSL_NO_START_LINE)/,
    'Check that sslcert and sslkey in DATABASE_URL name a certificate and its key, in PEM.',
  ],
  [
    /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/,
    "Name the server's authority in DATABASE_CA_FILE, or skip the check with DATABASE_TLS=require.",
  ],
  [/^28000.*(no encryption|SSL)/, 'Check pg_hba.conf, and that DATABASE_TLS or sslmode allows TLS.'],
  [/^28/, 'Check the user and the password in DATABASE_URL.'],
  [/^3D000/, 'Create that database, or correct its name in DATABASE_URL.'],
  [/^CONNECT_TIMEOUT/, 'Check DATABASE_URL. For a server that is slow to wake, add connect_timeout=15 to it.'],
  [/^CONNECTION_DESTROYED/, 'Check DATABASE_URL: one of its hosts has to be a primary.'],
];

export function cannotConnect(url: DatabaseUrl, error: unknown): SetupError {
  const code = errorCode(error) ?? '';
  const reason = (error as Partial<Error>).message || code || 'no answer';
  const remedy =
    CONNECT_REMEDIES.find(([pattern]) => pattern.test(`${code} ${reason}`))?.[1] ??
    'Check DATABASE_URL and that PostgreSQL is running, or unset it to use the embedded database.';
  return new SetupError(`Cannot connect to the database at ${url.place}: ${reason}. ${remedy}`);
}

export interface Session {
  major: number;
  encoding: string;
  hasIcu: boolean;
  indexesAnyScript: boolean;
  isolation: string;
  timeout: string;
  jit: string;
  sampleTime: string;
  searchPath: string;
  /** Null if none of those in the search path exists. */
  schema: string | null;
}

export async function readSession(driver: Sql): Promise<Session> {
  return onlyRow(
    await driver<Session[]>`
    select current_setting('server_version_num')::int / 10000 as major, current_setting('server_encoding') as encoding,
           exists (select from pg_collation where collname = 'und-x-icu') as "hasIcu",
           datctype not in ('C', 'POSIX') as "indexesAnyScript",
           current_setting('transaction_isolation') as isolation, current_setting('statement_timeout') as timeout,
           current_setting('jit') as jit, to_timestamp(0)::text || to_timestamp(1719792000)::text as "sampleTime",
           current_setting('search_path') as "searchPath", current_schema() as schema
    from pg_database where datname = current_database()`,
  );
}

/** Throws unless Rollcall can work with the server. A pooler may have dropped what Rollcall asked for on connecting. */
export function checkSession(
  session: Session,
  { DATABASE_SCHEMA, DATABASE_PGBOUNCER }: DatabaseSettings,
  log: Log,
): void {
  const { major, encoding, hasIcu } = session;
  if (major < OLDEST_POSTGRES || encoding !== 'UTF8' || !hasIcu) {
    throw new SetupError(
      `Point DATABASE_URL at a UTF8 database on PostgreSQL ${OLDEST_POSTGRES} or later, built with ICU. ` +
        `This one is ${encoding} on ${major}, ${hasIcu ? 'with' : 'without'} ICU.`,
    );
  }

  const firstInPath = session.searchPath.split(',')[0]?.replaceAll('"', '').trim();
  const isInSchema = [firstInPath, session.schema].includes(DATABASE_SCHEMA);
  const missing = [
    session.isolation !== 'read committed' && "default_transaction_isolation = 'read committed'",
    session.sampleTime !== '1970-01-01 00:00:00+002024-07-01 00:00:00+00' && "timezone = 'UTC'",
    !isInSchema && `search_path = "${DATABASE_SCHEMA}"`,
  ].filter((setting) => setting !== false);
  if (missing.length > 0) {
    const statements = missing.map((setting) => `ALTER ROLE <role> SET ${setting};`).join(' ');
    throw new SetupError(
      `The connection lacks a setting that Rollcall needs, and that a pooler does not pass on. Give Rollcall a role of its own, and run: ${statements}`,
    );
  }

  if (session.jit !== 'off' && !DATABASE_PGBOUNCER)
    log.warn(`The connection did not take Rollcall's settings. ${POOLER}`);
  if (session.timeout === '0')
    log.warn("Statements have no timeout. Run: ALTER ROLE <role> SET statement_timeout = '15s'");
  if (!session.indexesAnyScript)
    log.warn('The database has LC_CTYPE=C, so searches for anything but ASCII letters and digits cannot use the index');
}
