import {
  Kind,
  OperationTypeNode,
  visit,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { compileQuery, isCompiledQuery, type CompiledQuery } from 'graphql-jit';

export interface Compiled {
  run: CompiledQuery['query'];
  /** The compiled code gives graphql-js's result only when each of these variables has a value. */
  neededVariables: string[];
}

/**
 * Compiles what graphql-jit runs exactly as graphql-js does, and returns null for the rest. It differs in three ways:
 * it has mishandled shared fragments under `@skip` and `@include`; it goes on with a mutation's later fields after one
 * has failed; and it turns an omitted variable inside a literal into null, which would clear a field.
 */
export function compile(
  schema: GraphQLSchema,
  document: DocumentNode,
  definition: OperationDefinitionNode,
): Compiled | null {
  const { selections } = definition.selectionSet;
  const isOneField = selections.length === 1 && selections[0]?.kind === Kind.FIELD;
  if (definition.operation === OperationTypeNode.MUTATION && !isOneField) return null;

  const directives: string[] = [];
  const needed = new Set<string>();
  visit(document, {
    Directive: ({ name }) => void directives.push(name.value),
    VariableDefinition({ variable, defaultValue }) {
      if (defaultValue) needed.add(variable.name.value);
      return false;
    },
    Variable({ name }, _key, parent) {
      const isWholeArgument = parent !== undefined && 'kind' in parent && parent.kind === Kind.ARGUMENT;
      if (!isWholeArgument) needed.add(name.value);
    },
  });
  if (directives.length > 0) return null;

  const compiled = compileQuery(schema, document, definition.name?.value);
  return isCompiledQuery(compiled) ? { run: compiled.query, neededVariables: [...needed] } : null;
}
