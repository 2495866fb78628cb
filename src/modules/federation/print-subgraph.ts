import {
  Kind,
  lexicographicSortSchema,
  parse,
  print,
  printSchema,
  visit,
  type ConstDirectiveNode,
  type GraphQLSchema,
} from 'graphql';
import { entityTypesOf } from './entity-types.js';

/** The oldest version that allows subscriptions. A newer one would shut out older gateways, and gain nothing. */
const LINK = 'extend schema @link(url: "https://specs.apollo.dev/federation/v2.4", import: ["@key", "@shareable"])';

const KEY: ConstDirectiveNode = {
  kind: Kind.DIRECTIVE,
  name: { kind: Kind.NAME, value: 'key' },
  arguments: [
    { kind: Kind.ARGUMENT, name: { kind: Kind.NAME, value: 'fields' }, value: { kind: Kind.STRING, value: 'id' } },
  ],
};

const SHAREABLE: ConstDirectiveNode = { kind: Kind.DIRECTIVE, name: { kind: Kind.NAME, value: 'shareable' } };

/**
 * The SDL that a supergraph is composed from, given the schema without `_service` and `_entities`. A type that is no
 * entity is shareable, so that another subgraph can have a `PageInfo` too. The operations stay Rollcall's alone.
 */
export function printSubgraph(schema: GraphQLSchema): string {
  const entityTypes = entityTypesOf(schema);
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  // graphql-js prints the directives of a document, but not those of a schema.
  const document = visit(parse(printSchema(lexicographicSortSchema(schema))), {
    ObjectTypeDefinition(type) {
      const name = type.name.value;
      if (roots.some((root) => root?.name === name)) return type;
      return { ...type, directives: [entityTypes.has(name) ? KEY : SHAREABLE] };
    },
  });
  return `${LINK}\n\n${print(document)}`;
}
