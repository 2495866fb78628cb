import type { Platform } from './platform.js';

export interface HealthReport {
  /** Degraded means that everything works, though changes reach other instances later. */
  status: 'ok' | 'degraded' | 'unavailable';
  dependencies: { postgres: 'up' | 'down'; redis?: 'up' | 'down' };
}

/** From the latest heartbeats, so it answers at once whatever hangs. */
export function healthOf({ database, redis }: Pick<Platform, 'database' | 'redis'>): HealthReport {
  const state = ({ isAnswering }: { isAnswering: boolean }): 'up' | 'down' => (isAnswering ? 'up' : 'down');
  const dependencies = { postgres: state(database), ...(redis && { redis: state(redis) }) };
  if (dependencies.postgres === 'down') return { status: 'unavailable', dependencies };
  return { status: dependencies.redis === 'down' ? 'degraded' : 'ok', dependencies };
}
