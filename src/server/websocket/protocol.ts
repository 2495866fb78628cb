import { GraphQLError, OperationTypeNode, type ExecutionArgs, type ExecutionResult } from 'graphql';
import { makeServer, type Server, type SubscribePayload } from 'graphql-ws';
import { bearerToken, withLanguage } from '../context.js';
import type { Executor, Operation } from '../executor.js';
import { limitExceeded, LIMITS } from '../limits/limits.js';
import type { Peer } from './peer.js';
import type { Peers } from './peers.js';

/** graphql-ws hands these from `onSubscribe` to `execute` or `subscribe`. */
interface StartedOperation extends ExecutionArgs {
  operation: Operation;
  events?: AsyncIterator<unknown>;
}

function connectionParam(params: Readonly<Record<string, unknown>> | undefined, name: RegExp): unknown {
  const { headers } = params ?? {};
  const entries = [params, headers].flatMap((each) => (typeof each === 'object' && each ? Object.entries(each) : []));
  return entries.find(([key]) => name.test(key))?.[1];
}

/** No generator, because one that is waiting for an event would not pass `return()` on. */
function resultsOf(
  executor: Executor,
  { operation, events }: Required<Pick<StartedOperation, 'operation' | 'events'>>,
): AsyncIterableIterator<ExecutionResult> {
  return {
    [Symbol.asyncIterator](): AsyncIterableIterator<ExecutionResult> {
      return this;
    },
    async next(): Promise<IteratorResult<ExecutionResult>> {
      const event = await events.next();
      return event.done ? event : { done: false, value: await executor.execute(operation, event.value) };
    },
    async return(): Promise<IteratorResult<ExecutionResult>> {
      await events.return?.();
      return { done: true, value: undefined };
    },
  };
}

/** The graphql-ws protocol over our executor. Whatever keeps an operation from running arrives as its `error`. */
export function createProtocol(executor: Executor, peers: Peers): Server<Peer> {
  const { schema } = executor;

  async function start(peer: Peer, payload: SubscribePayload): Promise<StartedOperation | GraphQLError[]> {
    while (peer.recheck) await peer.recheck;
    // An actor of its own, since what one operation notes about it must not reach the next.
    const context = { ...peer.context, actor: { ...peer.context.actor } };
    if (!peer.isOpen) return [new GraphQLError(context.messages.tokenRejected)];

    const operation = executor.prepare(payload, context);
    if (Array.isArray(operation)) return operation;
    const { document, definition } = operation;
    const started = { schema, document, operationName: payload.operationName, operation };
    if (definition.operation !== OperationTypeNode.SUBSCRIPTION) return started;

    const events = await executor.subscribe(operation);
    return Array.isArray(events) ? events : { ...started, events };
  }

  return makeServer<Record<string, unknown>, Peer>({
    onConnect({ extra: peer, connectionParams }) {
      peer.context = withLanguage(peer.context, connectionParam(connectionParams, /^(accept-?)?language$/i));
      const token = bearerToken(connectionParam(connectionParams, /^authorization$/i));
      return token === null || peers.signIn(peer, token);
    },
    onSubscribe: ({ extra: peer, subscriptions }, _id, payload) =>
      Object.keys(subscriptions).length > LIMITS.operationsPerSocket
        ? executor.publicErrors([limitExceeded('operationsPerSocket')], peer.context)
        : start(peer, payload),
    execute: (started) => executor.answer((started as StartedOperation).operation),
    subscribe: (started) => resultsOf(executor, started as Required<StartedOperation>),
    // Only the error of a running stream has not been made public yet.
    onError: ({ extra: peer }, _id, _payload, errors) =>
      (errors[0]?.originalError ? executor.publicErrors(errors, peer.context) : errors).map((error) => error.toJSON()),
  });
}
