import { assertObjectType, getNamedType, type GraphQLField, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import { priceOf } from '../../platform/graphql/price.js';

/** The type of each `byId` query is an entity. That query finds it, so the two cannot differ in what they permit. */
const QUERIES = [
  { byId: 'user', page: 'users' },
  { byId: 'publicUser', page: 'publicUsers' },
  { byId: 'group', page: 'groups' },
  { byId: 'food', page: 'foods' },
];

/** A type that other subgraphs can refer to by its id. */
export interface EntityType {
  type: GraphQLObjectType;
  query: GraphQLField<unknown, unknown>;
  /** The least that one costs, which is the same as in a page of them. */
  rowCost: number;
}

/** By name. */
export type EntityTypes = ReadonlyMap<string, EntityType>;

/** A module that is left out of the app takes its entity with it. */
export function entityTypesOf(schema: GraphQLSchema): EntityTypes {
  const fields = schema.getQueryType()?.getFields() ?? {};
  const entityTypes = new Map<string, EntityType>();
  for (const { byId, page } of QUERIES) {
    const [query, pageQuery] = [fields[byId], fields[page]];
    if (!query) continue;
    const type = assertObjectType(getNamedType(query.type));
    const rowCost = pageQuery && priceOf(pageQuery).rowCost;
    entityTypes.set(type.name, { type, query, rowCost: typeof rowCost === 'number' ? rowCost : 1 });
  }
  return entityTypes;
}
