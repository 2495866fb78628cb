import {
  GraphQLList,
  GraphQLNonNull,
  GraphQLScalarType,
  GraphQLUnionType,
  type GraphQLFieldConfig,
  type GraphQLResolveInfo,
} from 'graphql';
import type { RequestContext } from '../../kernel/request-context.js';
import type { FieldPrice } from '../../platform/graphql/price.js';
import type { EntityTypes } from './entity-types.js';
import { acceptRepresentation, checkCount, entityTypeOf, MAX_REPRESENTATIONS } from './representations.js';

/** It takes any value, so that a malformed representation fails at its own place and spares the others. */
const AnyScalar = new GraphQLScalarType({
  name: '_Any',
  description: 'A representation of an entity: an object with its `__typename` and its `id`.',
});

/** The price of a page with a row for each representation. A list that is too long is left for the resolver to refuse. */
function priceOfEntities(entityTypes: EntityTypes): FieldPrice {
  // GraphQL lets a query give one value in place of a list.
  const listOf = (given: unknown): unknown[] => (Array.isArray(given) ? given.slice(0, MAX_REPRESENTATIONS) : [given]);
  const rowCostOf = (representation: unknown): number => entityTypeOf(representation, entityTypes)?.rowCost ?? 1;
  return {
    length: (argument) => listOf(argument('representations')).length,
    rowCost: (argument) => Math.max(1, ...listOf(argument('representations')).map(rowCostOf)),
  };
}

/** An error in a list fails only its own place. So should a rejected promise, but graphql-jit drops one that is last. */
function asFailedItem(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error('An entity could not be read', { cause: thrown });
}

/** `Query._entities`, through which a gateway gets the fields of entities that other subgraphs have named. */
export function entitiesField(
  entityTypes: EntityTypes,
): GraphQLFieldConfig<unknown, RequestContext, { representations: unknown[] }> {
  const entity = new GraphQLUnionType({
    name: '_Entity',
    description: 'What other subgraphs can refer to by its id.',
    types: [...entityTypes.values()].map(({ type }) => type),
  });

  async function find(given: unknown, context: RequestContext, info: GraphQLResolveInfo): Promise<object | null> {
    const { type, query, id } = acceptRepresentation(given, entityTypes);
    const found = await query.resolve?.(undefined, { id }, context, info);
    return found ? { ...found, __typename: type.name } : null;
  }

  return {
    description:
      'For a gateway. The entities in the order asked for, each as its own query would give it to the caller.',
    type: new GraphQLNonNull(new GraphQLList(entity)),
    args: {
      representations: {
        description: `At most ${MAX_REPRESENTATIONS}.`,
        type: new GraphQLNonNull(new GraphQLList(new GraphQLNonNull(AnyScalar))),
      },
    },
    extensions: { price: priceOfEntities(entityTypes) },
    resolve(_root, { representations }, context, info): Promise<(object | null)[]> {
      checkCount(representations);
      // They all start at once, so the loaders read them together.
      return Promise.all(representations.map((each) => find(each, context, info).catch(asFailedItem)));
    },
  };
}
