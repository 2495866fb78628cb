import { HeaderMap, type ApolloServer } from '@apollo/server';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { GraphQLError } from 'graphql';
import type { App } from '../app.js';
import type { RequestContext } from '../kernel/request-context.js';
import { identify } from './caller.js';
import type { Executor } from './executor.js';
import { bytesOf } from './http-traffic.js';
import type { Traffic } from './limits/traffic.js';
import { LARGE_TRANSFER } from './limits/transit.js';
import { checkRequestValues } from './limits/values.js';
import { GRAPHQL_JSON, namesGraphqlJson, PLAIN_JSON } from './media-type.js';

/**
 * Sets the status for an operation that could not start. The GraphQL over HTTP standard asks for 400 if the client
 * accepts application/graphql-response+json, and for 200 otherwise.
 */
function refuse({ headers }: FastifyRequest, reply: FastifyReply): FastifyReply {
  return namesGraphqlJson(headers.accept) ? reply.code(400).type(GRAPHQL_JSON) : reply.code(200).type(PLAIN_JSON);
}

function refusal(request: FastifyRequest, reply: FastifyReply, errors: GraphQLError[]): string {
  refuse(request, reply);
  return `${JSON.stringify({ errors })}\n`;
}

/** Only the two headers that Apollo looks at. */
function headersFor({ headers }: FastifyRequest): HeaderMap {
  const map = new HeaderMap();
  for (const name of ['accept', 'content-type'] as const) if (headers[name] !== undefined) map.set(name, headers[name]);
  return map;
}

let turnEnd: Promise<void> | undefined;

/**
 * Resolves when this turn of the event loop ends, so that the answers of one turn are written together. For a small
 * answer, waking the client or proxy costs more than the rest, and this way it is woken once for all of them.
 */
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
  traffic: Traffic,
  apollo: ApolloServer<RequestContext>,
): void {
  const parseJson = server.getDefaultJsonParser('error', 'error');

  /** Undefined for a body of another type, which Apollo then refuses with its own message. */
  function bodyOf(request: FastifyRequest): unknown {
    const { body, headers } = request;
    if (!Buffer.isBuffer(body) || !/^\s*application\/json/i.test(headers['content-type'] ?? '')) return undefined;
    let parsed: unknown;
    void parseJson(request, body.toString(), (error, value) => {
      parsed = error ?? value;
    });
    if (parsed instanceof Error) throw parsed;
    return parsed;
  }

  async function answer(request: FastifyRequest, reply: FastifyReply): Promise<string | Buffer> {
    const { method, url, caller } = request;
    const body = bodyOf(request);
    try {
      checkRequestValues(body);
    } catch (error) {
      return refusal(request, reply, executor.publicErrors([error], caller));
    }

    // Parsed here first: Apollo's parser has no limits, and its errors repeat the query, which may hold a password.
    const { query } = ((method === 'GET' ? request.query : body) ?? {}) as { query?: unknown };
    const document = typeof query === 'string' && query !== '' ? executor.read(query, caller) : undefined;
    if (Array.isArray(document)) return refusal(request, reply, document);

    const search = url.includes('?') ? url.slice(url.indexOf('?')) : '';
    const response = await apollo.executeHTTPGraphQLRequest({
      httpGraphQLRequest: { method, search, body, headers: headersFor(request) },
      context: () => Promise.resolve(caller),
    });
    for (const [name, value] of response.headers) reply.header(name, value);
    if (caller.trace.wasRefused) refuse(request, reply);
    else reply.code(response.status ?? 200);
    // Only @defer, which graphql 16 lacks, would make an answer in parts.
    const text = response.body.kind === 'complete' ? response.body.string : '';
    // A buffer lies outside the heap, so a slow reader of a large answer cannot exhaust that.
    return text.length < LARGE_TRANSFER ? text : Buffer.from(text);
  }

  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<string | Buffer> {
    const turn = traffic.turnToParse(request.caller.actor, bytesOf(request));
    const release = turn instanceof Promise ? await turn : turn;
    let answered: string | Buffer;
    try {
      if (turn instanceof Promise) {
        // While the request waited, its client may have left or its token may have been revoked.
        if (request.raw.socket.destroyed) return '';
        await identify(app, request);
      }
      answered = await answer(request, reply);
    } finally {
      release();
    }
    await endOfTurn();
    return answered;
  }
  server.route({ url: '/graphql', method: ['GET', 'POST'], exposeHeadRoute: false, handler });
}
