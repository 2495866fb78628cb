import type { FastifyInstance } from 'fastify';
import type { RequestContext } from '../kernel/request-context.js';
import type { Log } from '../platform/log.js';

/** One line a request. It has the route and the root field, never the URL, the query or the variables. */
export function logRequests(server: FastifyInstance, log: Log): void {
  if (!log.isLevelEnabled('info')) return;
  server.addHook('onResponse', (request, reply, done) => {
    const caller = request.caller as RequestContext | undefined;
    log.info(
      {
        requestId: request.id,
        method: request.method,
        route: request.routeOptions.url,
        field: caller?.trace.field,
        actorId: caller?.actor.identity.id,
        status: reply.statusCode,
        ms: Math.round(reply.elapsedTime),
      },
      'Answered a request',
    );
    done();
  });
}
