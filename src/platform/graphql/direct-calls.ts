import type { GraphQLFieldResolver, GraphQLObjectType, GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import { getMetadataStorage } from 'type-graphql';

type Metadata = ReturnType<typeof getMetadataStorage>;
type Values = Record<string, unknown>;
type Pick = (args: Values, context: Values, info: GraphQLResolveInfo) => unknown;
type Methods = Record<string, ((...parameters: unknown[]) => unknown) | undefined>;

function pickFor(parameter: Metadata['params'][number]): Pick | null {
  if (parameter.kind === 'args') return (args) => args;
  if (parameter.kind === 'arg') return (args) => args[parameter.name];
  if (parameter.kind === 'info') return (_args, _context, info) => info;
  const key = parameter.kind === 'context' ? parameter.propertyName : undefined;
  return key === undefined ? null : (_args, context): unknown => context[key];
}

/**
 * On every call, type-graphql searches its metadata to copy the arguments into instances of their classes. Ours are
 * plain data, so queries and mutations get them as they are. A class that has a middleware or a guard is left alone.
 */
export function callMethodsDirectly(schema: GraphQLSchema, instanceOf: (resolver: unknown) => unknown): GraphQLSchema {
  const metadata = getMetadataStorage();
  const { queries, mutations, params } = metadata;
  const guards = [
    metadata.middlewares,
    metadata.authorizedFields,
    metadata.resolverMiddlewares,
    metadata.authorizedResolver,
  ];
  const guarded = new Set<unknown>(guards.flat().map(({ target }) => target));

  function connect(type: GraphQLObjectType | null | undefined, methods: Metadata['queries']): void {
    for (const { target, methodName, schemaName } of methods) {
      const field = type?.getFields()[schemaName];
      const instance = instanceOf(target) as Methods | undefined;
      const method = instance?.[methodName]?.bind(instance);
      const picks = params
        .filter((parameter) => parameter.target === target && parameter.methodName === methodName)
        .sort((a, b) => a.index - b.index)
        .map(pickFor);
      if (!field || !method || guarded.has(target) || !picks.every((pick) => pick !== null)) continue;

      const resolve: GraphQLFieldResolver<unknown, Values, Values> = (_root, args, context, info) =>
        method(...picks.map((pick) => pick(args, context, info)));
      field.resolve = resolve;
    }
  }
  connect(schema.getQueryType(), queries);
  connect(schema.getMutationType(), mutations);
  return schema;
}
