import type { ApolloServer } from '@apollo/server';
import { fastify, type FastifyInstance } from 'fastify';
import type { App } from '../app.js';
import type { ApolloContext } from './apollo.js';
import { requestIdOf } from './context.js';
import type { EventStreams } from './event-stream/event-streams.js';
import type { Executor } from './executor.js';
import { serveExplorer } from './explorer.js';
import { serveGraphql } from './graphql-route.js';
import { sendHeaders } from './headers.js';
import { answerErrors } from './http-errors.js';
import { limitTraffic } from './http-traffic.js';
import { LIMITS } from './limits/limits.js';
import type { Traffic } from './limits/traffic.js';
import { NO_SCHEMAS } from './no-schemas.js';
import { logRequests } from './request-log.js';
import { tlsCredentials } from './tls.js';

/** For a plugin without a name, Fastify searches every loaded module. */
const PLUGIN_NAME = { [Symbol.for('fastify.display-name')]: 'routes of a module' };

/** The routes on PORT. */
export async function createHttpServer(
  app: App,
  executor: Executor,
  traffic: Traffic,
  apollo: ApolloServer<ApolloContext>,
  streams: EventStreams,
): Promise<FastifyInstance> {
  const tls = tlsCredentials(app.settings);
  const server = fastify({
    ...NO_SCHEMAS,
    ...(tls && { https: tls }),
    // A request that arrives on an open connection while the server stops is still answered.
    return503OnClosing: false,
    genReqId: requestIdOf,
    requestIdHeader: false,
    forceCloseConnections: 'idle',
    bodyLimit: LIMITS.bodyBytes,
    requestTimeout: 120_000,
  });
  server.decorateRequest('caller');
  await sendHeaders(server, app.settings);
  answerErrors(server, app);
  logRequests(server, app.log);
  limitTraffic(server, app, traffic);

  serveGraphql(server, app, executor, traffic, apollo, streams);
  for (const { routes } of app.parts) {
    if (routes) await server.register(Object.assign(async (scope: FastifyInstance) => routes(scope), PLUGIN_NAME));
  }
  serveExplorer(server);
  return server;
}
