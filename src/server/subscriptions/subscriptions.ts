import type { GraphQLError } from 'graphql';
import type { Executor, Operation } from '../executor.js';
import type { Release } from '../limits/capacity.js';
import type { Peer } from './peer.js';
import { SharedResults } from './shared-results.js';
import { SubscriptionMemory } from './subscription-memory.js';
import { Subscription } from './subscription.js';

/** Starts the subscriptions of all transports, so that they share their results and their callers' memory. */
export class Subscriptions {
  private readonly shared: SharedResults;
  private readonly memory = new SubscriptionMemory();

  constructor(private readonly executor: Executor) {
    this.shared = new SharedResults(executor);
  }

  /** The subscription, or the errors that keep it from starting. */
  async start(peer: Peer, operation: Operation, requestBytes: number): Promise<Subscription | GraphQLError[]> {
    let release: Release | undefined;
    try {
      release = this.memory.take(operation, requestBytes);
      const events = await this.executor.subscribe(operation);
      if (!Array.isArray(events)) return new Subscription(peer, events, this.shared.serialiserFor(operation), release);
      release();
      return events;
    } catch (error) {
      release?.();
      return this.executor.publicErrors([error], operation.context);
    }
  }
}
