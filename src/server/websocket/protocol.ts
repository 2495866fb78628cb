import { GraphQLError, OperationTypeNode, type ExecutionArgs } from 'graphql';
import { makeServer, type Server, type SubscribePayload } from 'graphql-ws';
import { bearerToken, withLanguage } from '../context.js';
import type { Executor, Operation } from '../executor.js';
import { limitExceeded, LIMITS } from '../limits/limits.js';
import type { Peer } from './peer.js';
import type { Peers } from './peers.js';
import { SharedResults } from './shared-results.js';

/** graphql-ws hands these from `onSubscribe` to `execute` or `subscribe`. */
interface StartedOperation extends ExecutionArgs {
  operation: Operation;
  results?: AsyncIterableIterator<never>;
}

function connectionParam(params: Readonly<Record<string, unknown>> | undefined, name: RegExp): unknown {
  const { headers } = params ?? {};
  const entries = [params, headers].flatMap((each) => (typeof each === 'object' && each ? Object.entries(each) : []));
  return entries.find(([key]) => name.test(key))?.[1];
}

/**
 * Sends the results itself, and gives graphql-ws only the end of the stream: that would serialise each result again
 * for every subscriber. No generator, because one that is waiting for an event would not pass `return()` on.
 */
function sendResults(
  peer: Peer,
  id: string,
  events: AsyncIterator<unknown>,
  serialise: (event: object) => Promise<string>,
): AsyncIterableIterator<never> {
  const start = `{"id":${JSON.stringify(id)},"type":"next","payload":`;
  let isWanted = true;
  return {
    [Symbol.asyncIterator](): AsyncIterableIterator<never> {
      return this;
    },
    async next(): Promise<IteratorResult<never>> {
      for (let event = await events.next(); !event.done; event = await events.next()) {
        const result = await serialise(event.value as object);
        if (isWanted) await peer.send(`${start}${result}}`);
      }
      return { done: true, value: undefined };
    },
    async return(): Promise<IteratorResult<never>> {
      isWanted = false;
      await events.return?.();
      return { done: true, value: undefined };
    },
  };
}

/** The graphql-ws protocol over our executor. Whatever keeps an operation from running arrives as its `error`. */
export function createProtocol(executor: Executor, peers: Peers): Server<Peer> {
  const { schema } = executor;
  const shared = new SharedResults(executor);

  async function start(peer: Peer, id: string, payload: SubscribePayload): Promise<StartedOperation | GraphQLError[]> {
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
    return Array.isArray(events)
      ? events
      : { ...started, results: sendResults(peer, id, events, shared.serialiserFor(operation)) };
  }

  return makeServer<Record<string, unknown>, Peer>({
    onConnect({ extra: peer, connectionParams }) {
      peer.context = withLanguage(peer.context, connectionParam(connectionParams, /^(accept-?)?language$/i));
      const token = bearerToken(connectionParam(connectionParams, /^authorization$/i));
      return token === null || peers.signIn(peer, token);
    },
    onSubscribe: ({ extra: peer, subscriptions }, id, payload) =>
      Object.keys(subscriptions).length > LIMITS.operationsPerSocket
        ? executor.publicErrors([limitExceeded('operationsPerSocket')], peer.context)
        : start(peer, id, payload),
    execute: (started) => executor.answer((started as StartedOperation).operation),
    subscribe: (started) => (started as Required<StartedOperation>).results,
    // Only the error of a running stream has not been made public yet.
    onError: ({ extra: peer }, _id, _payload, errors) =>
      (errors[0]?.originalError ? executor.publicErrors(errors, peer.context) : errors).map((error) => error.toJSON()),
  });
}
