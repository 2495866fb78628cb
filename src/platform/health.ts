import type { Platform } from './platform.js';

type Dependency = 'postgres' | 'redis';

export interface HealthReport {
  /** Degraded means that everything works, though changes reach other instances later. */
  status: 'ok' | 'degraded' | 'unavailable';
  dependencies: Partial<Record<Dependency, 'up' | 'down'>>;
  /** For a dependency that answers and refuses its work: the cause and the remedy. */
  refusals?: Partial<Record<Dependency, string>>;
  /** Only with several PROCESSES. It is degraded too while some of them are missing. */
  processes?: { ready: number; wanted: number };
}

/** From the latest heartbeats, so it answers at once whatever hangs. */
export function healthOf({ database, redis }: Pick<Platform, 'database' | 'redis'>): HealthReport {
  const state = (isUp: boolean): 'up' | 'down' => (isUp ? 'up' : 'down');
  const refusals = { postgres: database.writes.refusal, redis: redis?.refusal };
  const dependencies = {
    postgres: state(database.isAnswering && refusals.postgres === undefined),
    ...(redis && { redis: state(redis.isAnswering) }),
  };
  const status = dependencies.postgres === 'down' ? 'unavailable' : dependencies.redis === 'down' ? 'degraded' : 'ok';
  return { status, dependencies, ...((refusals.postgres ?? refusals.redis) !== undefined && { refusals }) };
}
