import { ApolloServer, type ApolloServerOptionsWithGateway, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloServerPluginLandingPageLocalDefault } from '@apollo/server/plugin/landingPage/default';
import { GraphQLError, OperationTypeNode, type ExecutionResult } from 'graphql';
import type { Log } from '../platform/log.js';
import type { RequestContext } from './context.js';
import type { Executor, OperationRequest } from './executor.js';

type Gateway = ApolloServerOptionsWithGateway<RequestContext>['gateway'];

async function run(executor: Executor, request: OperationRequest, context: RequestContext): Promise<ExecutionResult> {
  const operation = executor.prepare(request, context);
  if (Array.isArray(operation)) return { errors: operation };
  if (operation.definition.operation !== OperationTypeNode.SUBSCRIPTION) return executor.answer(operation);
  return {
    errors: [new GraphQLError(context.messages.subscriptionNeedsWebsocket, { extensions: { code: 'BAD_REQUEST' } })],
  };
}

/** A gateway is Apollo's one way to take another executor. */
function gatewayTo(executor: Executor): Gateway {
  return {
    onSchemaLoadOrUpdate(callback) {
      callback({ apiSchema: executor.schema, coreSupergraphSdl: '' });
      return () => undefined;
    },
    load: () =>
      Promise.resolve({
        executor({ source, request: { operationName, variables }, context: untyped }) {
          const context = untyped as RequestContext;
          return run(executor, { query: source, operationName, variables }, context).catch((error: unknown) => ({
            errors: executor.publicErrors([error], context),
            data: null,
          }));
        },
      }),
    stop: () => Promise.resolve(),
  };
}

/** GraphQL over HTTP wants 200 for an operation that could not start, unless the client accepts the newer media type. */
export function answerToRefusal(accept: string | undefined): { status: number; contentType: string } {
  return accept?.includes('application/graphql-response+json')
    ? { status: 400, contentType: 'application/graphql-response+json; charset=utf-8' }
    : { status: 200, contentType: 'application/json; charset=utf-8' };
}

const statusByMediaType: ApolloServerPlugin<RequestContext> = {
  requestDidStart: () =>
    Promise.resolve({
      willSendResponse({ request, response }) {
        const hasRun = response.body.kind !== 'single' || 'data' in response.body.singleResult;
        if (!hasRun && request.query && (response.http.status ?? 400) === 400) {
          const { status, contentType } = answerToRefusal(request.http?.headers.get('accept'));
          response.http.status = status;
          response.http.headers.set('content-type', contentType);
        }
        return Promise.resolve();
      },
    }),
};

/** All that is particular to Apollo Server 5 is in this file. */
export function createApollo(executor: Executor, log: Log): ApolloServer<RequestContext> {
  return new ApolloServer<RequestContext>({
    gateway: gatewayTo(executor),
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    // Credentials travel in a header that a browser never adds by itself, so a forged request has none.
    csrfPrevention: false,
    // The executor validates, after it has applied the limits.
    dangerouslyDisableValidation: true,
    persistedQueries: false,
    plugins: [
      statusByMediaType,
      ApolloServerPluginLandingPageLocalDefault({ embed: { runTelemetry: false }, footer: false }),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
    ],
  });
}
