import { fastify, type FastifyInstance } from 'fastify';
import type { App } from '../app.js';
import { healthOf } from '../platform/health.js';

/** The routes on OPS_PORT, which is not meant to be public. */
export function createOpsServer(app: App): FastifyInstance {
  const server = fastify({ forceCloseConnections: true });
  // Always 200: restarting the process would not bring a dependency back.
  server.get('/healthz', () => ({ status: healthOf(app).status }));
  server.get('/readyz', (_request, reply) => {
    const health = healthOf(app);
    return reply.code(health.status === 'unavailable' ? 503 : 200).send(health);
  });
  return server;
}
