import type { GraphQLSchema } from 'graphql';
import type { PubSub } from 'type-graphql';

/** The options of a subscription whose method returns the stream of its results. */
export function stream(description: string): { description: string; topics: string } {
  return { description, topics: 'unused' };
}

function refuse(): never {
  throw new Error('Subscriptions return their own stream, and use no topics');
}

/** type-graphql insists on one. */
export const NO_TOPICS: PubSub = { publish: refuse, subscribe: refuse };

/**
 * type-graphql calls a subscription's method once for each event, and gives `subscribe` no resolver instance. Calling
 * the method to subscribe instead makes it one service call, like every other resolver.
 */
export function subscribeThroughMethods(schema: GraphQLSchema): GraphQLSchema {
  for (const field of Object.values(schema.getSubscriptionType()?.getFields() ?? {})) {
    field.subscribe = field.resolve;
    field.resolve = (event: unknown): unknown => event;
  }
  return schema;
}
