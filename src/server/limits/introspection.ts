import {
  getIntrospectionQuery,
  getNamedType,
  getOperationAST,
  isObjectType,
  parse,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  type FieldNode,
  type GraphQLField,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import { limitExceeded, LIMITS } from './limits.js';
import { fieldsIn, fragmentsOf, type Fragments } from './selections.js';

export const INTROSPECTION_FIELDS = new Map<string, GraphQLField<unknown, unknown>>(
  [SchemaMetaFieldDef, TypeMetaFieldDef].map((field) => [field.name, field]),
);

/** One `__schema`, or one `__type` with its argument. */
export interface IntrospectionAsk {
  node: FieldNode;
  typeName: unknown;
}

const EVERYTHING = parse(
  getIntrospectionQuery({
    specifiedByUrl: true,
    directiveIsRepeatable: true,
    schemaDescription: true,
    inputValueDeprecation: true,
    oneOf: true,
  }),
);

/** Prices introspection by following it through the real schema, so that the limit grows with the schema. */
export class IntrospectionPricer {
  private readonly costOfWholeSchema: number;

  constructor(private readonly schema: GraphQLSchema) {
    const roots = fieldsIn(getOperationAST(EVERYTHING)?.selectionSet, new Map());
    const asks = roots.map(({ node }) => ({ node, typeName: null }));
    this.costOfWholeSchema = this.count(asks, fragmentsOf(EVERYTHING), Infinity);
  }

  /** The fields of the answer. Throws as soon as they are too many. */
  costOf(asks: readonly IntrospectionAsk[], fragments: Fragments, wholeSchemas: number): number {
    if (wholeSchemas > LIMITS.introspection) throw limitExceeded('introspection');
    const most = (LIMITS.introspection - wholeSchemas) * this.costOfWholeSchema;
    return wholeSchemas * this.costOfWholeSchema + this.count(asks, fragments, most);
  }

  private count(asks: readonly IntrospectionAsk[], fragments: Fragments, most: number): number {
    const info = { schema: this.schema } as GraphQLResolveInfo;
    const selected = new Map<FieldNode, ReturnType<typeof fieldsIn>>();
    let count = 0;

    function follow(
      node: FieldNode,
      field: GraphQLField<unknown, unknown> | undefined,
      from: unknown,
      name?: unknown,
    ): void {
      if (++count > most) throw limitExceeded('introspection');
      const type = node.selectionSet && getNamedType(field?.type);
      if (!type || !isObjectType(type)) return;
      const inner = selected.get(node) ?? fieldsIn(node.selectionSet, fragments);
      selected.set(node, inner);
      for (const item of [field?.resolve?.(from, { name, includeDeprecated: true }, null, info) ?? []].flat()) {
        for (const each of inner) follow(each.node, type.getFields()[each.node.name.value], item);
      }
    }
    for (const { node, typeName } of asks) follow(node, INTROSPECTION_FIELDS.get(node.name.value), null, typeName);
    return count;
  }
}
