import { GraphQLError, OperationTypeNode, type ExecutionArgs, type ExecutionResult } from 'graphql';
import { makeServer, type Server, type SubscribePayload } from 'graphql-ws';
import { callerMessages } from '../../kernel/caller.messages.js';
import { bearerToken, withLanguage } from '../context.js';
import type { Executor, Operation } from '../executor.js';
import { limitExceeded, LIMITS } from '../limits/limits.js';
import type { Traffic } from '../limits/traffic.js';
import { checkName, checkRequestValues } from '../limits/values.js';
import type { Peers } from '../subscriptions/peers.js';
import type { Subscriptions } from '../subscriptions/subscriptions.js';
import { sendResults } from './send-results.js';
import type { Arrival, SocketPeer } from './socket-peer.js';

/** graphql-ws hands these from `onSubscribe` to `execute` or `subscribe`. */
interface StartedOperation extends ExecutionArgs {
  outcome: Promise<ExecutionResult> | AsyncIterableIterator<never>;
}

type Start = Promise<StartedOperation | GraphQLError[]>;

function connectionParam(params: Readonly<Record<string, unknown>> | undefined, name: RegExp): unknown {
  const { headers } = params ?? {};
  const entries = [params, headers].flatMap((each) => (typeof each === 'object' && each ? Object.entries(each) : []));
  return entries.find(([key]) => name.test(key))?.[1];
}

/** The graphql-ws protocol over our executor. Whatever keeps an operation from running arrives as its `error`. */
export function createProtocol(
  executor: Executor,
  traffic: Traffic,
  peers: Peers,
  subscriptions: Subscriptions,
): Server<SocketPeer> {
  function started({ document, definition }: Operation, outcome: StartedOperation['outcome']): StartedOperation {
    return { schema: executor.schema, document, operationName: definition.name?.value, outcome };
  }

  async function startAnswer(peer: SocketPeer, operation: Operation, onWait: () => void): Start {
    const turn = traffic.turnToRun(operation.context.actor, operation.cost);
    if (turn instanceof Promise) onWait();
    const release = turn instanceof Promise ? await turn : turn;
    while (peer.recheck) await peer.recheck;
    if (!peer.isOpen) {
      release();
      return [new GraphQLError(callerMessages.tokenRejected[operation.context.language])];
    }
    peer.answersInProgress += 1;
    const answer = executor.answer(operation).finally(() => {
      peer.answersInProgress -= 1;
      release();
    });
    return started(operation, answer);
  }

  async function startSubscription(peer: SocketPeer, id: string, operation: Operation, arrival: Arrival): Start {
    const subscription = await subscriptions.start(peer, operation, arrival.bytes);
    arrival.release();
    return Array.isArray(subscription) ? subscription : started(operation, sendResults(subscription, id));
  }

  async function authenticate(peer: SocketPeer, token: string): Promise<boolean> {
    const stranger = peer.context.actor;
    const isAccepted = await peers.authenticate(peer, token);
    // The upgrade came without the token, and was counted as a stranger's.
    if (isAccepted) traffic.strangers.adjust(stranger, -1);
    return isAccepted;
  }

  /** Calls `onWait` at once unless the operation is running when this returns. */
  async function start(
    peer: SocketPeer,
    id: string,
    payload: SubscribePayload,
    arrival: Arrival,
    onWait: () => void,
  ): Start {
    if (peer.recheck) onWait();
    while (peer.recheck) await peer.recheck;
    // An actor of its own, since what one operation notes about it must not reach the next.
    const context = { ...peer.context, actor: { ...peer.context.actor } };
    if (!peer.isOpen) return [new GraphQLError(callerMessages.tokenRejected[context.language])];

    try {
      traffic.countRequest(context.actor, arrival.bytes);
      if (peer.answersInProgress + peer.subscriptions.size >= LIMITS.operationsPerSocket)
        throw limitExceeded('operationsPerSocket');
      checkRequestValues(payload);
      const operation = executor.prepare(payload, context);
      if (Array.isArray(operation)) return operation;
      if (operation.definition.operation !== OperationTypeNode.SUBSCRIPTION)
        return await startAnswer(peer, operation, onWait);
      onWait();
      return await startSubscription(peer, id, operation, arrival);
    } catch (error) {
      return executor.publicErrors([error], context);
    }
  }

  return makeServer<Record<string, unknown>, SocketPeer>({
    onConnect(connection) {
      const { extra: peer, connectionParams } = connection;
      // graphql-ws would keep them for as long as the socket is open.
      Object.assign(connection, { connectionParams: undefined });
      checkRequestValues(connectionParams);
      peer.context = withLanguage(peer.context, connectionParam(connectionParams, /^(accept-?)?language$/i));
      const token = bearerToken(connectionParam(connectionParams, /^authorization$/i));
      return token === null || authenticate(peer, token);
    },
    // graphql-ws loses track of a subscription whose id the peer has used again.
    onClose: ({ extra: peer }) => peer.stopSubscriptions(),
    onPing: (_connection, payload) => checkRequestValues(payload),
    onSubscribe({ extra: peer }, id, payload) {
      checkName(id);
      const { arrival } = peer;
      const wait = { isNeeded: false };
      const starting = start(peer, id, payload, arrival, () => (wait.isNeeded = true));
      if (wait.isNeeded) arrival.holdsBack = starting;
      return starting;
    },
    execute: (operation) => (operation as StartedOperation).outcome,
    subscribe: (operation) => (operation as StartedOperation).outcome,
    // Only the error of a running stream has not been made public yet.
    onError: ({ extra: peer }, _id, _payload, errors) =>
      (errors[0]?.originalError ? executor.publicErrors(errors, peer.context) : errors).map((error) => error.toJSON()),
  });
}
