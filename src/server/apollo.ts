import { ApolloServer, type ApolloServerOptionsWithGateway, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloServerPluginLandingPageLocalDefault } from '@apollo/server/plugin/landingPage/default';
import { GraphQLError, OperationTypeNode, type ExecutionResult, type OperationDefinitionNode } from 'graphql';
import type { Log } from '../platform/log.js';
import type { RequestContext } from './context.js';
import type { Executor, Operation } from './executor.js';
import { publicError, withoutValues } from './public-errors.js';

type Gateway = ApolloServerOptionsWithGateway<RequestContext>['gateway'];

function refusal(message: string, code: string): ExecutionResult {
  return { errors: [new GraphQLError(message, { extensions: { code } })] };
}

/** Apollo leaves the definition out when `operationName` selects none. */
async function run(
  executor: Executor,
  request: Omit<Operation, 'definition'>,
  definition?: OperationDefinitionNode,
): Promise<ExecutionResult> {
  const { messages } = request.context;
  if (!definition) return refusal(messages.unknownOperation, 'OPERATION_RESOLUTION_FAILURE');
  if (definition.operation === OperationTypeNode.SUBSCRIPTION)
    return refusal(messages.subscriptionNeedsWebsocket, 'BAD_REQUEST');
  const operation = { ...request, definition };
  const errors = executor.refusalsOf(operation);
  return errors ? { errors } : executor.execute(operation);
}

/** A gateway is Apollo's one way to take another executor. */
function gatewayTo(executor: Executor, log: Log): Gateway {
  return {
    onSchemaLoadOrUpdate(callback) {
      callback({ apiSchema: executor.schema, coreSupergraphSdl: '' });
      return () => undefined;
    },
    load: () =>
      Promise.resolve({
        executor({ document, operation, request, context: untyped }) {
          const context = untyped as RequestContext;
          return run(executor, { document, variables: request.variables ?? {}, context }, operation).catch(
            (error: unknown) => ({ errors: [publicError(error, context, log)], data: null }),
          );
        },
      }),
    stop: () => Promise.resolve(),
  };
}

/**
 * GraphQL over HTTP wants 200 for an operation that could not start when the answer is `application/json`, and 400
 * when it is `application/graphql-response+json`.
 */
const statusByMediaType: ApolloServerPlugin<RequestContext> = {
  requestDidStart: () =>
    Promise.resolve({
      willSendResponse({ request, response }) {
        const hasRun = response.body.kind !== 'single' || 'data' in response.body.singleResult;
        if (!hasRun && request.query && (response.http.status ?? 400) === 400) {
          const accepted = request.http?.headers.get('accept') ?? '';
          const isStrict = accepted.includes('application/graphql-response+json');
          response.http.status = isStrict ? 400 : 200;
          const mediaType = isStrict ? 'application/graphql-response+json' : 'application/json';
          response.http.headers.set('content-type', `${mediaType}; charset=utf-8`);
        }
        return Promise.resolve();
      },
    }),
};

/** All that is particular to Apollo Server 5 is in this file. */
export function createApollo(executor: Executor, log: Log): ApolloServer<RequestContext> {
  return new ApolloServer<RequestContext>({
    gateway: gatewayTo(executor, log),
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    // Credentials travel in a header that a browser never adds by itself, so a forged request has none.
    csrfPrevention: false,
    formatError: (error) => ({ ...error, message: withoutValues(error.message) }),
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
