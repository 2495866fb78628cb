import {
  type DocumentNode,
  getNamedType,
  getNullableType,
  GraphQLScalarType,
  GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  parseType,
  visit,
  TypeInfo,
  visitWithTypeInfo,
  isScalarType,
  type GraphQLType,
} from 'graphql';
import { type CompiledQuery, compileQuery, isCompiledQuery } from 'graphql-jit';
import { withLocation } from './field-locations.js';

export interface Compiled {
  /** Takes variables that graphql-js has coerced. */
  run: CompiledQuery['query'];
  /** The compiled code gives graphql-js's result only when each of these variables has a value. */
  neededVariables: string[];
}

/** Every variable gets this type, since graphql-jit never finishes compiling a recursive input such as a filter. */
const COERCED = new GraphQLScalarType({ name: 'Coerced' });

/** Whether an object or a list is written out in the query where a scalar, such as `JSON`, is expected. */
function hasJsonLiteral(schema: GraphQLSchema, document: DocumentNode): boolean {
  const types = new TypeInfo(schema);
  const expected: (GraphQLType | null | undefined)[] = [];
  visit(
    document,
    visitWithTypeInfo(types, {
      // An object may stand for a list of one.
      ObjectValue: () => void expected.push(getNamedType(types.getInputType())),
      ListValue: () => void expected.push(types.getParentInputType()),
    }),
  );
  return expected.some((type) => isScalarType(getNullableType(type)));
}

/**
 * Compiles what graphql-jit runs exactly as graphql-js does. It differs in five ways: it has mishandled shared
 * fragments under `@skip` and `@include`; it goes on with a mutation's later fields after one has failed; it turns an
 * omitted variable inside a literal into null, which would clear a field; it loses the variables inside a JSON literal;
 * and it confuses a variable or an alias with the member of that name which every object inherits.
 */
export class Compiler {
  private readonly schema: GraphQLSchema;

  constructor(schema: GraphQLSchema) {
    const config = schema.toConfig();
    this.schema = new GraphQLSchema({ ...config, types: [...config.types, COERCED] });
  }

  /** Null for an operation that is left to graphql-js. */
  compile(document: DocumentNode, definition: OperationDefinitionNode): Compiled | null {
    const { selections } = definition.selectionSet;
    const isOneField = selections.length === 1 && selections[0]?.kind === Kind.FIELD;
    if (definition.operation === OperationTypeNode.MUTATION && !isOneField) return null;
    if (hasJsonLiteral(this.schema, document)) return null;

    const obstacles: string[] = [];
    const needed = new Set<string>();
    const rewritten = visit(document, {
      Directive: ({ name }) => void obstacles.push(name.value),
      Name({ value }) {
        if (value in Object.prototype) obstacles.push(value);
      },
      Field(node) {
        const { name } = node;
        // Introspection would show the added type.
        if (name.value === '__schema' || name.value === '__type') obstacles.push(name.value);
        return withLocation(node);
      },
      VariableDefinition: {
        leave(variable) {
          if (variable.defaultValue) needed.add(variable.variable.name.value);
          return { ...variable, type: parseType(COERCED.name), defaultValue: undefined };
        },
      },
      Variable({ name }, key, parent) {
        const isInLiteral =
          typeof key === 'number' || (parent && 'kind' in parent && parent.kind === Kind.OBJECT_FIELD);
        if (isInLiteral) needed.add(name.value);
      },
    });
    if (obstacles.length > 0) return null;

    const compiled = compileQuery(this.schema, rewritten, definition.name?.value);
    return isCompiledQuery(compiled) ? { run: compiled.query, neededVariables: [...needed] } : null;
  }
}
