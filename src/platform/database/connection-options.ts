import type postgres from 'postgres';
import { SECOND } from '../clock.js';
import { SetupError } from '../errors.js';
import { readSettingFile } from '../settings/setting-file.js';
import type { Settings } from '../settings/settings.js';
import type { DatabaseUrl } from './database-url.js';

export type ConnectionOptions = postgres.Options<Record<string, never>>;

export type DatabaseSettings = Pick<
  Settings,
  | 'STATEMENT_TIMEOUT'
  | 'DATABASE_POOL_SIZE'
  | 'DATABASE_TLS'
  | 'DATABASE_CA_FILE'
  | 'DATABASE_PGBOUNCER'
  | 'DATABASE_SCHEMA'
>;

/** In seconds. */
const CONNECT_TIMEOUT = 3;

const SSL_MODES = [
  'disable',
  'allow',
  'prefer',
  'require',
  'no-verify',
  'verify-ca',
  'verify-full',
  'true',
  'false',
  '1',
];

/** The settings decide; then the URL; then libpq's variable. With none of them TLS is preferred, as psql has it. */
function tlsOptions(url: DatabaseUrl, { DATABASE_TLS, DATABASE_CA_FILE }: DatabaseSettings): ConnectionOptions {
  const setting = DATABASE_TLS ?? (DATABASE_CA_FILE === undefined ? undefined : 'verify');
  if (setting === 'off') return { ssl: false };
  if (setting !== undefined) {
    // An undefined `ca` would take the place of the URL's `sslrootcert`.
    const authority = DATABASE_CA_FILE !== undefined && { ca: readSettingFile('DATABASE_CA_FILE', DATABASE_CA_FILE) };
    return { ssl: { ...authority, rejectUnauthorized: setting === 'verify' } };
  }

  const mode = url.get('sslmode') ?? url.get('ssl') ?? (process.env.PGSSLMODE || process.env.PGSSL || undefined);
  if (mode !== undefined && !SSL_MODES.includes(mode))
    throw new SetupError(`Set sslmode in DATABASE_URL, or PGSSLMODE, to one of ${SSL_MODES.slice(0, -3).join(', ')}.`);
  if (mode === 'disable' || mode === 'false') return { ssl: false };
  if (mode === 'no-verify' || url.get('sslaccept') === 'accept_invalid_certs')
    return { ssl: { rejectUnauthorized: false } };
  if (url.get('sslaccept') === 'strict') return { ssl: 'verify-full' };
  return mode === undefined && url.get('sslrootcert') === undefined ? { ssl: 'prefer' } : {};
}

function connectTimeoutOf(url: DatabaseUrl): number {
  const seconds = Number(url.get('connect_timeout') ?? (process.env.PGCONNECT_TIMEOUT || CONNECT_TIMEOUT));
  if (!(seconds >= 0)) throw new SetupError('Set connect_timeout in DATABASE_URL to a number of seconds.');
  return seconds;
}

/** What every connection to the database has in common. */
export function baseOptions(url: DatabaseUrl, settings: DatabaseSettings): ConnectionOptions {
  return {
    connect_timeout: connectTimeoutOf(url),
    prepare: !settings.DATABASE_PGBOUNCER,
    onnotice: () => undefined,
    ...tlsOptions(url, settings),
    // Of a primary and its replicas, connect to the one that takes writes.
    ...(url.hasSeveralHosts && { target_session_attrs: 'read-write' }),
  };
}

export function poolOptions(settings: DatabaseSettings, searchPathOfRole: string): ConnectionOptions {
  const { STATEMENT_TIMEOUT, DATABASE_POOL_SIZE, DATABASE_PGBOUNCER, DATABASE_SCHEMA } = settings;
  // PgBouncer passes none of these on, so behind it they have to be set on the role.
  const sessionSettings = {
    // The change log depends on each statement seeing what was committed before it began.
    default_transaction_isolation: 'read committed',
    // Compiling costs more than any of our statements could gain from it.
    jit: 'off',
    statement_timeout: STATEMENT_TIMEOUT,
    // A frozen instance must not hold its row locks for ever.
    idle_in_transaction_session_timeout: 2 * STATEMENT_TIMEOUT,
    // The role's own search path is kept after `public`, since an operator's triggers may rely on it.
    search_path: DATABASE_SCHEMA === 'public' ? `public, ${searchPathOfRole || 'public'}` : `"${DATABASE_SCHEMA}"`,
  } as const;

  return {
    max: DATABASE_POOL_SIZE,
    queue_timeout: STATEMENT_TIMEOUT / SECOND,
    backoff: () => 0.2,
    connection: {
      application_name: 'rollcall',
      TimeZone: 'UTC',
      DateStyle: 'ISO',
      standard_conforming_strings: 'on',
      ...(!DATABASE_PGBOUNCER && sessionSettings),
    },
  };
}
