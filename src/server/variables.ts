import {
  isLeafType,
  isListType,
  isNonNullType,
  typeFromAST,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';

type Values = Record<string, unknown>;

/** Undefined for a value that is wrong. */
type Coerce = (value: unknown) => unknown;

/** Undefined for variables that are left to graphql-js. */
export type QuickCoercion = (variables: Values) => Values | undefined;

interface Member {
  name: string;
  coerce: Coerce;
  /** Whether leaving it out just leaves it out: it is not required, and has no default. */
  isOptional: boolean;
}

function coerceMembers(members: readonly Member[], given: Values): Values | undefined {
  const coerced: Values = {};
  for (const { name, coerce, isOptional } of members) {
    if (!Object.hasOwn(given, name)) {
      if (isOptional) continue;
      return undefined;
    }
    const value = coerce(given[name]);
    if (value === undefined) return undefined;
    coerced[name] = value;
  }
  return coerced;
}

function objectCoercion(type: GraphQLInputObjectType): Coerce {
  // Made on first use, because a filter holds filters.
  let members: Member[] | undefined;
  return (value) => {
    if (typeof value !== 'object' || Array.isArray(value) || type.isOneOf) return undefined;
    members ??= membersOf(type);
    const coerced = coerceMembers(members, value as Values);
    return coerced && Object.keys(coerced).length === Object.keys(value as Values).length ? coerced : undefined;
  };
}

function membersOf(type: GraphQLInputObjectType): Member[] {
  return Object.values(type.getFields()).map((field) => ({
    name: field.name,
    coerce: coercionOf(field.type),
    isOptional: !isNonNullType(field.type) && field.defaultValue === undefined,
  }));
}

function listCoercion(coerceItem: Coerce): Coerce {
  return (value) => {
    const items = Array.isArray(value) ? value.map(coerceItem) : [coerceItem(value)];
    return items.includes(undefined) ? undefined : items;
  };
}

/** One for each type of the schema, so that no request can make their number grow. */
const objectCoercions = new WeakMap<GraphQLInputObjectType, Coerce>();

function coercionOf(type: GraphQLInputType): Coerce {
  const inner = isNonNullType(type) ? type.ofType : type;
  let coerce: Coerce;
  if (isListType(inner)) coerce = listCoercion(coercionOf(inner.ofType));
  else if (isLeafType(inner)) coerce = (value): unknown => inner.parseValue(value);
  else objectCoercions.set(inner, (coerce = objectCoercions.get(inner) ?? objectCoercion(inner)));
  const ofNull = inner === type ? null : undefined;
  return (value) => (value === null ? ofNull : coerce(value));
}

/** Walks the types once rather than on each request. graphql-js still applies the defaults and words every error. */
export function quickCoercion(schema: GraphQLSchema, definition: OperationDefinitionNode): QuickCoercion {
  const members = (definition.variableDefinitions ?? []).map(({ variable, type, defaultValue }): Member => {
    const inputType = typeFromAST(schema, type) as GraphQLInputType;
    const isOptional = !isNonNullType(inputType) && !defaultValue;
    return { name: variable.name.value, coerce: coercionOf(inputType), isOptional };
  });
  if (members.some(({ name }) => name === '__proto__')) return () => undefined;
  return (variables) => {
    try {
      return coerceMembers(members, variables);
    } catch {
      return undefined;
    }
  };
}
