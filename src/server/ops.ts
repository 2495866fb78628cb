import { fastify, type FastifyInstance } from 'fastify';
import type { App } from '../app.js';

/** The routes on OPS_PORT, which is not meant to be public. */
export function createOpsServer({ database }: App): FastifyInstance {
  const server = fastify({ forceCloseConnections: true });
  server.get('/healthz', () => ({ status: 'ok' }));
  server.get('/readyz', (_request, reply) => {
    const status = database.isAnswering ? 'ok' : 'unavailable';
    return reply.code(database.isAnswering ? 200 : 503).send({ status });
  });
  return server;
}
