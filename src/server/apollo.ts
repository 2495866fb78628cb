import { ApolloServer, type ApolloServerPlugin, type GraphQLRequestListener } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloServerPluginLandingPageLocalDefault } from '@apollo/server/plugin/landingPage/default';
import {
  getOperationAST,
  GraphQLError,
  OperationTypeNode,
  type ExecutionResult,
  type GraphQLFormattedError,
} from 'graphql';
import type { RequestContext } from '../kernel/request-context.js';
import type { Log } from '../platform/log.js';
import type { Executor, OperationRequest } from './executor.js';
import type { Traffic } from './limits/traffic.js';
import { mediaTypeFor } from './media-type.js';
import { dropMalformedHash, persistedQueryCache, setTextAside, textSetAside } from './persisted-queries.js';

export interface ApolloContext extends RequestContext {
  /** Apollo cannot stream. It leaves a subscription here for the route, which then discards Apollo's answer. */
  handOver: { subscription?: OperationRequest };
}

const DONE = Promise.resolve();

async function run(
  executor: Executor,
  traffic: Traffic,
  request: OperationRequest,
  context: RequestContext,
): Promise<ExecutionResult> {
  const operation = executor.prepare(request, context);
  if (Array.isArray(operation)) {
    context.trace.wasRefused = true;
    return { errors: operation };
  }
  const turn = traffic.turnToRun(context.actor, operation.cost);
  const release = turn instanceof Promise ? await turn : turn;
  try {
    return await executor.answer(operation);
  } finally {
    release();
  }
}

/** A plugin that has our executor run each operation. Apollo then only speaks the HTTP protocol. */
function answerWith(executor: Executor, traffic: Traffic): ApolloServerPlugin<ApolloContext> {
  const listener = Promise.resolve<GraphQLRequestListener<ApolloContext>>({
    didResolveSource(requestContext) {
      const { request, contextValue: context } = requestContext;
      const source = textSetAside(request) ?? requestContext.source;
      const read = executor.read(source, context);
      const document = Array.isArray(read) ? undefined : read;
      // Given the document, Apollo does not parse the query itself.
      Object.assign(requestContext, { source, document });
      // No later hook would do: Apollo refuses a subscription over GET before it calls them.
      const { operationName, variables } = request;
      if (document && getOperationAST(document, operationName)?.operation === OperationTypeNode.SUBSCRIPTION)
        context.handOver.subscription = { query: source, operationName, variables };
      return DONE;
    },
    async responseForOperation({ source, request, response, contextValue: context }) {
      const { operationName, variables, http } = request;
      const type = mediaTypeFor(http?.headers.get('accept'));
      // If the client accepts no JSON, Apollo will answer 406. Run nothing: a mutation would be done but look refused.
      if (!type || context.handOver.subscription)
        return { http: response.http, body: { kind: 'single', singleResult: {} } };
      response.http.headers.set('content-type', type);

      let result: ExecutionResult;
      try {
        result = await run(executor, traffic, { query: source, operationName, variables }, context);
      } catch (error) {
        result = { errors: executor.publicErrors([error], context), data: null };
      }
      const singleResult = { data: result.data, errors: result.errors?.map((error) => error.toJSON()) };
      return { http: response.http, body: { kind: 'single', singleResult } };
    },
  });
  return {
    requestDidStart({ request }): typeof listener {
      dropMalformedHash(request);
      setTextAside(request);

      return listener;
    },
  };
}

/** Apollo reports a malformed persisted query as INTERNAL_SERVER_ERROR, although the mistake is the client's. */
function withClientCode(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const { code, http } = error instanceof GraphQLError ? error.extensions : {};
  const isUncoded = code === undefined && (http as { status?: number } | undefined)?.status === 400;
  return isUncoded ? { ...formatted, extensions: { code: 'BAD_REQUEST' } } : formatted;
}

/** All that is particular to Apollo Server 5 is in this file and in graphql-route.ts. */
export function createApollo(executor: Executor, traffic: Traffic, log: Log): ApolloServer<ApolloContext> {
  return new ApolloServer<ApolloContext>({
    schema: executor.schema,
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    formatError: withClientCode,
    stopOnTerminationSignals: false,
    // Credentials travel in a header that a browser never adds by itself, so a forged request has none.
    csrfPrevention: false,
    // The executor validates, after it has applied the limits.
    dangerouslyDisableValidation: true,
    persistedQueries: { cache: persistedQueryCache(executor.documents) },
    // The executor keeps the parsed queries. Apollo's store would hold them twice, and underestimate their size.
    documentStore: null,
    plugins: [
      answerWith(executor, traffic),
      ApolloServerPluginLandingPageLocalDefault({ embed: { runTelemetry: false }, footer: false }),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
    ],
  });
}
