import type { ApolloServer } from '@apollo/server';
import { fastify, type FastifyInstance } from 'fastify';
import type { App } from '../app.js';
import type { RequestContext } from '../kernel/request-context.js';
import { serveFiles } from '../modules/files/files.routes.js';
import { JWKS_MAX_AGE } from '../modules/sessions/signing-keys.js';
import { servePersonalData } from '../modules/users/personal-data.route.js';
import { requestIdOf } from './context.js';
import type { Executor } from './executor.js';
import { serveExplorer } from './explorer.js';
import { serveGraphql } from './graphql-route.js';
import { sendHeaders } from './headers.js';
import { answerErrors } from './http-errors.js';
import { limitTraffic } from './http-traffic.js';
import { LIMITS } from './limits/limits.js';
import type { Traffic } from './limits/traffic.js';
import { logRequests } from './request-log.js';
import { tlsCredentials } from './tls.js';

/** The routes on PORT. */
export async function createHttpServer(
  app: App,
  executor: Executor,
  traffic: Traffic,
  apollo: ApolloServer<RequestContext>,
): Promise<FastifyInstance> {
  const tls = tlsCredentials(app.settings);
  const server = fastify({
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

  serveGraphql(server, app, executor, traffic, apollo);
  server.get('/.well-known/jwks.json', (_request, reply) =>
    reply.header('cache-control', `public, max-age=${JWKS_MAX_AGE}`).send(app.keys.jwks),
  );
  await server.register((scope) => serveFiles(scope, app));
  servePersonalData(server, app);
  serveExplorer(server);
  return server;
}
