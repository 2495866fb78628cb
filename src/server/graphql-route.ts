import { HeaderMap, type ApolloServer } from '@apollo/server';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { GraphQLError } from 'graphql';
import type { App } from '../app.js';
import { queryStringOf } from '../platform/query-string.js';
import type { ApolloContext } from './apollo.js';
import { identify } from './caller.js';
import type { EventStreams } from './event-stream/event-streams.js';
import { EVENT_STREAM, lastEvents } from './event-stream/events.js';
import { refuseSingleConnection } from './event-stream/single-connection.js';
import type { Executor, OperationRequest } from './executor.js';
import { bytesOf } from './http-traffic.js';
import type { Traffic } from './limits/traffic.js';
import { LARGE_TRANSFER } from './limits/transit.js';
import { checkRequestValues } from './limits/values.js';
import { GRAPHQL_JSON, namesEventStream, namesGraphqlJson, PLAIN_JSON, takesOnlyEvents } from './media-type.js';
import { requestMessages } from './request.messages.js';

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
function headersFor({ headers }: FastifyRequest, isForEvents: boolean): HeaderMap {
  const map = new HeaderMap();
  for (const name of ['accept', 'content-type'] as const) if (headers[name] !== undefined) map.set(name, headers[name]);
  return isForEvents ? map.set('accept', PLAIN_JSON) : map;
}

/** The path says what the client wants, so curl needs no header. */
function acceptOnlyEvents({ headers }: FastifyRequest, _reply: FastifyReply, done: () => void): void {
  headers.accept = EVENT_STREAM;
  done();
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
  apollo: ApolloServer<ApolloContext>,
  streams: EventStreams,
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
    // Fastify would call this "not valid JSON".
    if (parsed instanceof Error && /"(__proto__|prototype)"\s*:/.test(body.toString()))
      parsed.message = requestMessages.reservedKey[request.caller.language];
    if (parsed instanceof Error) throw parsed;
    return parsed;
  }

  async function subscribe(
    request: FastifyRequest,
    reply: FastifyReply,
    subscription: OperationRequest,
    bytes: number,
  ): Promise<string | null> {
    if (!namesEventStream(request.headers.accept)) {
      const message = requestMessages.subscriptionNeedsStream[request.caller.language];
      return refusal(request, reply, [new GraphQLError(message, { extensions: { code: 'BAD_REQUEST' } })]);
    }
    await streams.open(reply, subscription, bytes);
    return null;
  }

  /** Null if an event stream has taken the request over. */
  async function answerInJson(
    request: FastifyRequest,
    reply: FastifyReply,
    isForEvents: boolean,
  ): Promise<string | null> {
    const { method, caller } = request;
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

    const search = queryStringOf(request);
    const context: ApolloContext = { ...caller, reply, handOver: {} };
    const response = await apollo.executeHTTPGraphQLRequest({
      httpGraphQLRequest: { method, search, body, headers: headersFor(request, isForEvents) },
      context: () => Promise.resolve(context),
    });
    const { subscription } = context.handOver;
    // A query that came as its hash counts as if it had been sent.
    if (subscription)
      return subscribe(request, reply, subscription, bytesOf(request) + (document ? 0 : subscription.query.length));

    for (const [name, value] of response.headers) reply.header(name, value);
    if (caller.trace.wasRefused) refuse(request, reply);
    else reply.code(response.status ?? 200);
    // Only @defer, which graphql 16 lacks, would make an answer in parts.
    return response.body.kind === 'complete' ? response.body.string : '';
  }

  async function answer(request: FastifyRequest, reply: FastifyReply): Promise<string | Buffer | null> {
    const isForEvents = takesOnlyEvents(request.headers.accept);
    let text = await answerInJson(request, reply, isForEvents);
    if (text === null) return null;
    // No client reads events under another status.
    if (isForEvents && reply.statusCode === 200) {
      text = await lastEvents(text.trimEnd());
      reply.type(EVENT_STREAM);
    }
    // A buffer lies outside the heap, so a slow reader of a large answer cannot exhaust that.
    return text.length < LARGE_TRANSFER ? text : Buffer.from(text);
  }

  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<string | Buffer | undefined> {
    const turn = traffic.turnToParse(request.caller.actor, bytesOf(request));
    const release = turn instanceof Promise ? await turn : turn;
    let answered: string | Buffer | null;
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
    if (answered === null) return void reply.hijack();
    await endOfTurn();
    return answered;
  }

  const route = { method: ['GET', 'POST'], exposeHeadRoute: false, handler };
  server.route({ ...route, url: '/graphql' });
  server.route({ ...route, url: '/graphql/stream', onRequest: acceptOnlyEvents });
  for (const url of ['/graphql', '/graphql/stream']) server.put(url, refuseSingleConnection);
}
