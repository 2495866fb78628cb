import { fastify, type FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Registry } from 'prom-client';
import type { App } from '../app.js';
import { healthOf } from '../platform/health.js';

export interface ServerState {
  isStopping: boolean;
  socketCount(): number;
}

let processMetrics: Registry | undefined;

/** Memory, CPU and event-loop delay. They belong to the process, and their observers cannot be stopped again. */
function metricsOfProcess(): Registry {
  if (!processMetrics) collectDefaultMetrics({ register: (processMetrics = new Registry()) });
  return processMetrics;
}

function addGauges({ metrics, database, redis }: App, state: ServerState): void {
  const pool = (): typeof database.driver.stats => database.driver.stats;
  metrics.gauge('rollcall_postgres_up', 'Whether PostgreSQL answers and takes writes', () =>
    Number(healthOf({ database, redis }).dependencies.postgres === 'up'),
  );
  if (redis) metrics.gauge('rollcall_redis_up', 'Whether Redis does its work', () => Number(redis.isAnswering));
  metrics.gauge('rollcall_pool_connections', 'Open database connections', () => pool().connections);
  metrics.gauge('rollcall_pool_idle_connections', 'Of those, the ones with nothing to do', () => pool().idle);
  metrics.gauge('rollcall_pool_waiting_statements', 'Statements that wait for a connection', () => pool().waiting);
  metrics.gauge('rollcall_sockets', 'Open websockets and event streams', () => state.socketCount());
}

/** The routes on OPS_PORT, which is not meant to be public. */
export function createOpsServer(app: App, state: ServerState): FastifyInstance {
  addGauges(app, state);
  const registries = [app.metrics.registry, metricsOfProcess()];

  const server = fastify({ forceCloseConnections: true });
  // Always 200: restarting the process would not bring a dependency back.
  server.get('/healthz', () => ({ status: healthOf(app).status }));
  server.get('/readyz', (_request, reply) => {
    const health = { ...healthOf(app), ...(state.isStopping && { status: 'stopping' }) };
    return reply.code(health.status === 'ok' || health.status === 'degraded' ? 200 : 503).send(health);
  });
  server.get('/metrics', async (_request, reply) => {
    reply.type(app.metrics.registry.contentType);
    return (await Promise.all(registries.map((registry) => registry.metrics()))).join('\n');
  });
  return server;
}
