import { assertObjectType, GraphQLObjectType, GraphQLSchema } from 'graphql';
import { entitiesField } from './entities-field.js';
import { entityTypesOf } from './entity-types.js';
import { serviceField } from './service-field.js';

/** A new schema that also has the two queries which a gateway needs. Apollo's library for that needs code under the Elastic License. */
export function asSubgraph(schema: GraphQLSchema): GraphQLSchema {
  const plainQuery = assertObjectType(schema.getQueryType());
  const { fields, ...queryConfig } = plainQuery.toConfig();
  const query = new GraphQLObjectType({
    ...queryConfig,
    fields: { ...fields, _service: serviceField(schema), _entities: entitiesField(entityTypesOf(schema)) },
  });
  const { types, ...config } = schema.toConfig();
  return new GraphQLSchema({
    ...config,
    query,
    types: types.filter((type) => type !== plainQuery),
    assumeValid: false,
  });
}
