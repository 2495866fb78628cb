import { GraphQLScalarType } from 'graphql';

/** Values pass through as they are. The service that takes one checks its shape and size. */
export const Json = new GraphQLScalarType<unknown, unknown>({
  name: 'JSON',
  description: 'Any JSON value.',
});
