import { GraphQLNonNull, GraphQLObjectType, GraphQLString, type GraphQLFieldConfig, type GraphQLSchema } from 'graphql';
import type { FieldPrice } from '../../platform/graphql/price.js';
import { printSubgraph } from './print-subgraph.js';

/** `Query._service`, from which a gateway learns the schema. That is printed once, when it is first asked for. */
export function serviceField(schema: GraphQLSchema): GraphQLFieldConfig<unknown, unknown> {
  let sdl: string | undefined;
  const service = new GraphQLObjectType({
    name: '_Service',
    description: 'This server as a subgraph.',
    fields: {
      sdl: {
        description: "Its schema, with federation's directives. Counts as a full introspection query.",
        type: new GraphQLNonNull(GraphQLString),
        extensions: { price: { isWholeSchema: true } satisfies FieldPrice },
        resolve: (): string => (sdl ??= printSubgraph(schema)),
      },
    },
  });
  return {
    description: 'For a gateway. Open to anyone, as introspection is.',
    type: new GraphQLNonNull(service),
    resolve: (): object => ({}),
  };
}
