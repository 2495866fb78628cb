import type { Bus } from './bus/bus.js';
import { PostgresBus } from './bus/postgres-bus.js';
import { RedisBus } from './bus/redis-bus.js';
import type { Clock } from './clock.js';
import { rememberValue } from './data-dir.js';
import { Database } from './database/database.js';
import { migrate } from './database/migrate.js';
import { EmbeddedPostgres } from './embedded-postgres/embedded-postgres.js';
import type { Log } from './log.js';
import { Mailer } from './mailer.js';
import { RateLimits } from './rate-limits.js';
import { Redis } from './redis.js';
import { randomToken, SecretBox } from './secrets.js';
import type { Settings } from './settings/settings.js';
import type { Teardown } from './teardown.js';

/** What the domains stand on. */
export interface Platform {
  settings: Settings;
  log: Log;
  clock: Clock;
  database: Database;
  /** Where the embedded database keeps its files; null with DATABASE_URL. */
  embeddedFolder: string | null;
  /** Null without REDIS_URL. */
  redis: Redis | null;
  bus: Bus;
  secrets: SecretBox;
  rateLimits: RateLimits;
  mailer: Mailer;
}

/** Connects and migrates. Whatever it opens is closed by `teardown`, also when it fails halfway. */
export async function openPlatform(settings: Settings, log: Log, clock: Clock, teardown: Teardown): Promise<Platform> {
  const secretKey = settings.SECRET_KEY ?? (await rememberValue(settings.DATA_DIR, 'secret-key', randomToken));

  let url = settings.DATABASE_URL;
  let embeddedFolder: string | null = null;
  if (url === undefined) {
    const embedded = await EmbeddedPostgres.acquire(settings.DATA_DIR, log);
    teardown.add(() => embedded.release());
    ({ url, folder: embeddedFolder } = embedded);
  }

  const database = new Database(url, settings.STATEMENT_TIMEOUT, log);
  teardown.add(() => database.close());
  await database.connect();
  await migrate(database);

  const redis = settings.REDIS_URL === undefined ? null : new Redis(settings.REDIS_URL, log);
  if (redis) await teardown.start(redis);
  const bus = redis ? new RedisBus(redis) : new PostgresBus(database);
  return {
    settings,
    log,
    clock,
    database,
    embeddedFolder,
    redis,
    bus,
    secrets: new SecretBox(secretKey),
    rateLimits: new RateLimits(settings.RATE_LIMITS, redis),
    mailer: new Mailer(settings, log),
  };
}
