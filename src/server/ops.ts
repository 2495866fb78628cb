import { fastify, type FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Registry } from 'prom-client';
import type { App } from '../app.js';
import { healthOf, type HealthReport } from '../platform/health.js';
import { NO_SCHEMAS } from './no-schemas.js';

export interface ServerState {
  isStopping: boolean;
  socketCount(): number;
}

/** What OPS_PORT answers from: one instance, or several processes together. */
export interface Reports {
  health(): Promise<HealthReport>;
  isStopping(): boolean;
  registries(): Promise<Registry[]>;
}

let processMetrics: Registry | undefined;

/** Memory, CPU and event-loop delay. They belong to the process, and their observers cannot be stopped again. */
export function metricsOfProcess(): Registry {
  if (!processMetrics) collectDefaultMetrics({ register: (processMetrics = new Registry()) });
  return processMetrics;
}

function addGauges({ metrics, database, redis }: App, state: ServerState): void {
  const pool = (): typeof database.driver.stats => database.driver.stats;
  metrics.gauge(
    'rollcall_postgres_up',
    'Whether PostgreSQL answers and takes writes',
    () => Number(healthOf({ database, redis }).dependencies.postgres === 'up'),
    'min',
  );
  if (redis) metrics.gauge('rollcall_redis_up', 'Whether Redis does its work', () => Number(redis.isAnswering), 'min');
  metrics.gauge('rollcall_pool_connections', 'Open database connections', () => pool().connections, 'sum');
  metrics.gauge('rollcall_pool_idle_connections', 'Of those, the ones with nothing to do', () => pool().idle, 'sum');
  metrics.gauge(
    'rollcall_pool_waiting_statements',
    'Statements that wait for a connection',
    () => pool().waiting,
    'sum',
  );
  metrics.gauge('rollcall_sockets', 'Open websockets and event streams', () => state.socketCount(), 'sum');
}

export function reportsOf(app: App, state: ServerState): Reports {
  addGauges(app, state);
  const registries = [app.metrics.registry, metricsOfProcess()];
  return {
    health: () => Promise.resolve(healthOf(app)),
    isStopping: () => state.isStopping,
    registries: () => Promise.resolve(registries),
  };
}

/** The routes on OPS_PORT, which is not meant to be public. */
export function createOpsServer(reports: Reports): FastifyInstance {
  const server = fastify({ ...NO_SCHEMAS, forceCloseConnections: true });
  // Always 200: restarting the process would not bring a dependency back.
  server.get('/healthz', async () => ({ status: (await reports.health()).status }));
  server.get('/readyz', async (_request, reply) => {
    const health = { ...(await reports.health()), ...(reports.isStopping() && { status: 'stopping' }) };
    return reply.code(health.status === 'ok' || health.status === 'degraded' ? 200 : 503).send(health);
  });
  server.get('/metrics', async (_request, reply) => {
    reply.type(Registry.PROMETHEUS_CONTENT_TYPE);
    const registries = await reports.registries();
    return (await Promise.all(registries.map((registry) => registry.metrics()))).join('\n');
  });
  return server;
}
