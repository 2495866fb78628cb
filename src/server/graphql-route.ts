import { HeaderMap, type ApolloServer } from '@apollo/server';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { App } from '../app.js';
import { identify } from './caller.js';
import type { RequestContext } from './context.js';
import type { Executor } from './executor.js';
import { GRAPHQL_JSON, namesGraphqlJson, PLAIN_JSON } from './media-type.js';

/** GraphQL over HTTP wants 200 for an operation that could not start, unless the client accepts the newer media type. */
function refuse({ headers }: FastifyRequest, reply: FastifyReply): FastifyReply {
  return namesGraphqlJson(headers.accept) ? reply.code(400).type(GRAPHQL_JSON) : reply.code(200).type(PLAIN_JSON);
}

/** Apollo reads no others. */
function headersFor({ headers }: FastifyRequest): HeaderMap {
  const map = new HeaderMap();
  for (const name of ['accept', 'content-type'] as const) if (headers[name] !== undefined) map.set(name, headers[name]);
  return map;
}

let turnEnd: Promise<void> | undefined;

/** Waking the process at the other end is the dearest part of a small answer, and answers sent together share that. */
function endOfTurn(): Promise<void> {
  return (turnEnd ??= new Promise((resolve) => {
    setImmediate(() => {
      turnEnd = undefined;
      resolve();
    });
  }));
}

export function serveGraphql(
  server: FastifyInstance,
  app: App,
  executor: Executor,
  apollo: ApolloServer<RequestContext>,
): void {
  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    await identify(app, request);
    const { method, url, body, caller } = request;

    // Ahead of Apollo, whose parser knows no limit and quotes the text that it rejects.
    const { query } = ((method === 'GET' ? request.query : body) ?? {}) as { query?: unknown };
    const document = typeof query === 'string' && query !== '' ? executor.read(query, caller) : undefined;
    if (Array.isArray(document)) return refuse(request, reply).send({ errors: document });

    const search = url.includes('?') ? url.slice(url.indexOf('?')) : '';
    const response = await apollo.executeHTTPGraphQLRequest({
      httpGraphQLRequest: { method, search, body, headers: headersFor(request) },
      context: () => Promise.resolve(caller),
    });
    await endOfTurn();
    for (const [name, value] of response.headers) reply.header(name, value);
    if (caller.trace.wasRefused) refuse(request, reply);
    else reply.code(response.status ?? 200);
    // Only @defer, which graphql 16 lacks, would make an answer in parts.
    return response.body.kind === 'complete' ? response.body.string : null;
  }
  server.route({ url: '/graphql', method: ['GET', 'POST'], exposeHeadRoute: false, handler });
}
