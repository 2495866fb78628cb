import { ApolloServer, type ApolloServerOptionsWithGateway } from '@apollo/server';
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
  if (!Array.isArray(operation) && operation.definition.operation !== OperationTypeNode.SUBSCRIPTION)
    return executor.answer(operation);
  context.trace.wasRefused = true;
  if (Array.isArray(operation)) return { errors: operation };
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

/** All that is particular to Apollo Server 5 is in this file and in graphql-route.ts. */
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
      ApolloServerPluginLandingPageLocalDefault({ embed: { runTelemetry: false }, footer: false }),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
    ],
  });
}
