import type postgres from 'postgres';
import { SECOND } from '../clock.js';
import { readSettingFile } from '../settings/setting-file.js';
import type { Settings } from '../settings/settings.js';

export type ConnectionOptions = postgres.Options<Record<string, never>>;

export type DatabaseSettings = Pick<
  Settings,
  'STATEMENT_TIMEOUT' | 'DATABASE_POOL_SIZE' | 'DATABASE_TLS' | 'DATABASE_CA_FILE' | 'DATABASE_PGBOUNCER'
>;

/** With neither setting, the URL's own `sslmode` decides. */
function tlsOptions({ DATABASE_TLS, DATABASE_CA_FILE }: DatabaseSettings): ConnectionOptions {
  const mode = DATABASE_TLS ?? (DATABASE_CA_FILE === undefined ? undefined : 'verify');
  if (mode === undefined) return {};
  const ca = DATABASE_CA_FILE === undefined ? undefined : readSettingFile('DATABASE_CA_FILE', DATABASE_CA_FILE);
  return { ssl: mode !== 'off' && { ca, rejectUnauthorized: mode === 'verify' } };
}

/** What every connection to the database has in common. */
export function baseOptions(settings: DatabaseSettings): ConnectionOptions {
  return {
    connect_timeout: 3,
    prepare: !settings.DATABASE_PGBOUNCER,
    onnotice: () => undefined,
    ...tlsOptions(settings),
  };
}

export function poolOptions(settings: DatabaseSettings): ConnectionOptions {
  const { STATEMENT_TIMEOUT, DATABASE_POOL_SIZE, DATABASE_PGBOUNCER } = settings;
  // PgBouncer passes none of these on, so behind it they have to be set on the role.
  const sessionSettings = {
    // The change log depends on each statement seeing what was committed before it began.
    default_transaction_isolation: 'read committed',
    // Compiling costs more than any of our statements could gain from it.
    jit: 'off',
    statement_timeout: STATEMENT_TIMEOUT,
    // A frozen instance must not hold its row locks for ever.
    idle_in_transaction_session_timeout: 2 * STATEMENT_TIMEOUT,
  } as const;
  return {
    ...baseOptions(settings),
    max: DATABASE_POOL_SIZE,
    queue_timeout: STATEMENT_TIMEOUT / SECOND,
    backoff: () => 0.2,
    connection: {
      application_name: 'rollcall',
      TimeZone: 'UTC',
      DateStyle: 'ISO',
      ...(!DATABASE_PGBOUNCER && sessionSettings),
    },
  };
}
