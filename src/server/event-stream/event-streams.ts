import type { FastifyReply } from 'fastify';
import type { GraphQLError } from 'graphql';
import type { Log } from '../../platform/log.js';
import { bearerToken } from '../context.js';
import type { Executor, OperationRequest } from '../executor.js';
import type { Traffic } from '../limits/traffic.js';
import type { Peers } from '../subscriptions/peers.js';
import type { Subscription } from '../subscriptions/subscription.js';
import type { Subscriptions } from '../subscriptions/subscriptions.js';
import { nextEvent } from './events.js';
import { StreamPeer } from './stream-peer.js';

/**
 * Subscriptions in graphql-sse's distinct-connections mode. Its own handler queues without bound for a slow reader,
 * and serialises each result for every subscriber.
 */
export class EventStreams {
  constructor(
    private readonly executor: Executor,
    private readonly traffic: Traffic,
    private readonly peers: Peers,
    private readonly subscriptions: Subscriptions,
    private readonly log: Log,
  ) {}

  /** Answers the request, unless it throws. Resolves as soon as the subscription has started or been refused. */
  async open(reply: FastifyReply, request: OperationRequest, requestBytes: number): Promise<void> {
    const peer = new StreamPeer(reply, this.traffic.transit);
    if (!(await this.admit(peer, bearerToken(reply.request.headers.authorization)))) return;

    const operation = this.executor.prepare(request, peer.context);
    const outcome = Array.isArray(operation)
      ? operation
      : await this.subscriptions.start(peer, operation, requestBytes);
    peer.begin();
    const sent = Array.isArray(outcome) ? this.fail(peer, outcome) : this.follow(peer, outcome);
    sent.catch((error: unknown) => this.report(peer, error));
  }

  /** False if the connection has ended. */
  private async admit(peer: StreamPeer, token: string | null): Promise<boolean> {
    if (!peer.isOpen) return false;
    peer.onClose(() => void peer.stopSubscriptions().catch((error: unknown) => this.report(peer, error)));
    this.peers.add(peer);
    await this.watchToken(peer, token);
    while (peer.recheck) await peer.recheck;
    return peer.isOpen;
  }

  /** A token that was refused when the request came has left a stranger, who has no rights to lose. */
  private async watchToken(peer: StreamPeer, token: string | null): Promise<void> {
    if (!peer.isOpen || token === null || peer.context.actor.identity.kind === 'stranger') return;
    if (!(await this.peers.authenticate(peer, token))) peer.revoke();
  }

  private async follow(peer: StreamPeer, subscription: Subscription): Promise<void> {
    try {
      await subscription.send(nextEvent);
    } catch (error) {
      return this.fail(peer, this.executor.publicErrors([error], peer.context));
    }
    return peer.complete();
  }

  /** The protocol has no event for errors, so they are the last result. */
  private fail(peer: StreamPeer, errors: GraphQLError[]): Promise<void> {
    return peer.complete(JSON.stringify({ errors }));
  }

  private report(peer: StreamPeer, error: unknown): void {
    this.log.error({ err: error, requestId: peer.context.actor.requestId }, 'An event stream failed to end');
  }
}
