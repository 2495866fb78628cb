import type { ApolloServer } from '@apollo/server';
import { fastifyApolloHandler } from '@as-integrations/fastify';
import { fastify, type FastifyInstance, type FastifyRequest } from 'fastify';
import { REJECTED, STRANGER } from '../access/actor.js';
import type { App } from '../app.js';
import { bearerToken, contextOf, requestIdOf, type RequestContext } from './context.js';
import { serveExplorer } from './explorer.js';
import { answerErrors } from './http-errors.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on the routes that know their caller. */
    caller: RequestContext;
  }
}

async function callerOf(app: App, request: FastifyRequest): Promise<RequestContext> {
  const token = bearerToken(request.headers.authorization);
  const identity = token === null ? STRANGER : ((await app.authenticator.authenticate(token))?.identity ?? REJECTED);
  return contextOf(request.raw, request.id, identity);
}

/** The routes on PORT. */
export function createHttpServer(app: App, apollo: ApolloServer<RequestContext>): FastifyInstance {
  const server = fastify({ genReqId: requestIdOf, requestIdHeader: false, forceCloseConnections: 'idle' });
  server.decorateRequest('caller');
  server.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id);
    done();
  });
  answerErrors(server, app);

  server.route({
    url: '/graphql',
    method: ['GET', 'POST'],
    async preHandler(request) {
      request.caller = await callerOf(app, request);
    },
    handler: fastifyApolloHandler(apollo, { context: ({ caller }) => Promise.resolve(caller) }),
  });
  serveExplorer(server);
  return server;
}
