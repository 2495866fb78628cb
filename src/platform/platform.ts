import type { Bus } from './bus/bus.js';
import { PostgresBus } from './bus/postgres-bus.js';
import { RedisBus } from './bus/redis-bus.js';
import type { Clock } from './clock.js';
import { rememberValue } from './data-dir.js';
import { embeddedConnections } from './database/connection-room.js';
import { Database } from './database/database.js';
import { migrate } from './database/migrate.js';
import { EmbeddedPostgres } from './embedded-postgres/embedded-postgres.js';
import { beganAsFirstRelease } from './installation.table.js';
import type { Log } from './log.js';
import { Metrics } from './metrics.js';
import { RateLimits, type CreateCounter } from './rate-limits.js';
import type { Redis } from './redis.js';
import { randomToken, SecretBox } from './secrets.js';
import type { Settings } from './settings/settings.js';
import type { Teardown } from './teardown.js';

/** The file in DATA_DIR that stands in for SECRET_KEY. */
export const GENERATED_KEY_FILE = 'secret-key';

/** The services that every module can use. */
export interface Platform<Values extends Settings = Settings> {
  settings: Values;
  log: Log;
  metrics: Metrics;
  clock: Clock;
  database: Database;
  /** Where the embedded database keeps its files; null with DATABASE_URL. */
  embeddedFolder: string | null;
  /** Null without REDIS_URL. */
  redis: Redis | null;
  bus: Bus;
  secrets: SecretBox;
  rateLimits: RateLimits;
  /** Whether the installation began with release 0.1.0, and so keeps that release's defaults. */
  isUpgraded: boolean;
}

export async function secretKeyOf({ SECRET_KEY, DATA_DIR }: Settings): Promise<string> {
  return SECRET_KEY ?? rememberValue(DATA_DIR, GENERATED_KEY_FILE, randomToken);
}

export async function secretBoxOf(settings: Settings): Promise<SecretBox> {
  return new SecretBox(await secretKeyOf(settings), settings.FORMER_SECRET_KEYS);
}

/** DATABASE_TLS and DATABASE_PGBOUNCER are meant for DATABASE_URL, so the embedded database overrides them. */
const EMBEDDED_CONNECTION = { DATABASE_TLS: 'off', DATABASE_PGBOUNCER: false } as const;

/** Connects, starting the embedded database if need be, but does not migrate. */
export async function openDatabase(
  settings: Settings,
  log: Log,
  teardown: Teardown,
): Promise<Pick<Platform, 'database' | 'embeddedFolder'>> {
  let url = settings.DATABASE_URL;
  let embeddedFolder: string | null = null;
  if (url === undefined) {
    const embedded = await EmbeddedPostgres.acquire(
      settings.DATA_DIR,
      log,
      settings.POSTGRES_BIN_DIR,
      embeddedConnections(settings),
    );
    teardown.add(() => embedded.release());
    ({ url, folder: embeddedFolder } = embedded);
  }

  const database = await Database.open(url, { ...settings, ...(embeddedFolder !== null && EMBEDDED_CONNECTION) }, log);
  teardown.add(() => database.close());

  return { database, embeddedFolder };
}

function busOf({ DATABASE_PGBOUNCER }: Settings, database: Database, redis: Redis | null): Bus {
  if (redis) return new RedisBus(redis);
  // PgBouncer's transaction mode breaks LISTEN. Instances then learn of changes by polling the log.
  return DATABASE_PGBOUNCER ? { publish: () => undefined, listen: () => undefined } : new PostgresBus(database);
}

/** Connects and migrates. Whatever it opens is closed by `teardown`, also when it fails halfway. */
export async function openPlatform<Values extends Settings>(
  settings: Values,
  log: Log,
  clock: Clock,
  teardown: Teardown,
  createCounter?: CreateCounter,
): Promise<Platform<Values>> {
  const secrets = await secretBoxOf(settings);
  const { database, embeddedFolder } = await openDatabase(settings, log, teardown);
  await migrate(database);

  const redis =
    settings.REDIS_URL === undefined ? null : new (await import('./redis.js')).Redis(settings.REDIS_URL, log);
  if (redis) await teardown.start(redis);
  return {
    ...{ settings, log, clock, database, embeddedFolder, redis, secrets },
    metrics: new Metrics(),
    bus: busOf(settings, database, redis),
    rateLimits: new RateLimits(settings.RATE_LIMITS, redis, database.schema, settings.PROCESSES, createCounter),
    isUpgraded: await beganAsFirstRelease(database.orm),
  };
}
