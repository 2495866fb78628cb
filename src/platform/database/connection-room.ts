import type { Sql } from 'postgres';
import { SetupError } from '../errors.js';
import type { Settings } from '../settings/settings.js';
import { onlyRow } from './only-row.js';

const POSTGRES_DEFAULT = 100;
/** For commands that run beside the server, and for PostgreSQL's own reserve. */
const SPARE = 40;

function connectionsNeeded({ PROCESSES, DATABASE_POOL_SIZE, DATABASE_URL }: Settings): number {
  // The heartbeat and LISTEN. On the embedded database each process has a lease too, and so has the primary.
  const leases = DATABASE_URL === undefined ? PROCESSES + 1 : 0;
  return PROCESSES * (DATABASE_POOL_SIZE + 2) + leases;
}

/** The `max_connections` to start the embedded database with. Undefined where its own will do. */
export function embeddedConnections(settings: Settings): number | undefined {
  const wanted = connectionsNeeded(settings) + SPARE;
  return settings.PROCESSES > 1 && wanted > POSTGRES_DEFAULT ? wanted : undefined;
}

/** Pools grow under load, so too many of them would otherwise fail only at the worst moment. */
export async function checkRoomForProcesses(driver: Sql, settings: Settings): Promise<void> {
  const { PROCESSES, DATABASE_POOL_SIZE, DATABASE_URL, DATABASE_PGBOUNCER } = settings;
  // A pooler takes more clients than PostgreSQL does.
  if (PROCESSES === 1 || (DATABASE_URL !== undefined && DATABASE_PGBOUNCER)) return;
  const { room } = onlyRow(
    await driver<{ room: number }[]>`
      select current_setting('max_connections')::int - current_setting('superuser_reserved_connections')::int as room`,
  );
  const needed = connectionsNeeded(settings);
  if (needed <= room) return;
  const remedy =
    DATABASE_URL === undefined
      ? 'stop all that uses the embedded database, so that it starts again with more'
      : 'raise max_connections';
  throw new SetupError(
    `${PROCESSES} processes with pools of ${DATABASE_POOL_SIZE} need up to ${needed} connections, and PostgreSQL ` +
      `allows ${room}. Lower PROCESSES or DATABASE_POOL_SIZE, or ${remedy}.`,
  );
}
