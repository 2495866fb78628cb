import type { ApolloServer } from '@apollo/server';
import { fastifyApolloHandler } from '@as-integrations/fastify';
import { fastify, type FastifyInstance, type FastifyRequest } from 'fastify';
import type { GraphQLError } from 'graphql';
import type { App } from '../app.js';
import { JWKS_MAX_AGE } from '../auth/signing-keys.js';
import { answerToRefusal } from './apollo.js';
import { identify } from './caller.js';
import { requestIdOf, type RequestContext } from './context.js';
import type { Executor } from './executor.js';
import { serveExplorer } from './explorer.js';
import { serveFiles } from './file-routes.js';
import { sendHeaders } from './headers.js';
import { answerErrors } from './http-errors.js';
import { LIMITS } from './limits/limits.js';
import { logRequests } from './request-log.js';
import { tlsCredentials } from './tls.js';

/** Ahead of Apollo, whose parser knows no limit and quotes the text that it rejects. */
function faultsOfQuery(executor: Executor, request: FastifyRequest): GraphQLError[] | undefined {
  const { query } = ((request.method === 'GET' ? request.query : request.body) ?? {}) as { query?: unknown };
  const document = typeof query === 'string' && query !== '' ? executor.read(query, request.caller) : undefined;
  return Array.isArray(document) ? document : undefined;
}

/** The routes on PORT. */
export async function createHttpServer(
  app: App,
  executor: Executor,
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

  server.route({
    url: '/graphql',
    method: ['GET', 'POST'],
    exposeHeadRoute: false,
    async preHandler(request, reply) {
      await identify(app, request);
      const errors = faultsOfQuery(executor, request);
      if (!errors) return;
      const { status, contentType } = answerToRefusal(request.headers.accept);
      return reply.code(status).type(contentType).send({ errors });
    },
    handler: fastifyApolloHandler(apollo, { context: ({ caller }) => Promise.resolve(caller) }),
  });
  server.get('/.well-known/jwks.json', (_request, reply) =>
    reply.header('cache-control', `public, max-age=${JWKS_MAX_AGE}`).send(app.keys.jwks),
  );
  await server.register((scope) => serveFiles(scope, app));
  serveExplorer(server);
  return server;
}
