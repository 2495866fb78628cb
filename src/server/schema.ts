import type { GraphQLSchema } from 'graphql';
import type { NonEmptyArray } from 'type-graphql';
import type { Assembly, ModuleList } from '../kernel/module-list.js';
import type { ResolverClass } from '../kernel/module.js';
import { buildSchema } from '../platform/graphql/build-schema.js';

/** Without services, the schema can be printed but not run. */
export function createSchema(
  { modules, declared }: Pick<ModuleList, 'modules' | 'declared'>,
  services?: object,
): GraphQLSchema {
  for (const { prepareSchema } of modules) prepareSchema?.(declared);
  const resolvers = modules.flatMap((module) => module.resolvers ?? []) as NonEmptyArray<ResolverClass<object>>;
  const instances = new Map<unknown, unknown>(
    services && resolvers.map((Resolver) => [Resolver, new Resolver(services)]),
  );
  return buildSchema(resolvers, (resolver) => instances.get(resolver));
}

/** The schema of a running app, with what its settings add. */
export async function createServedSchema(app: Assembly): Promise<GraphQLSchema> {
  let schema = createSchema(app, app);
  for (const { extendSchema } of app.parts) if (extendSchema) schema = await extendSchema(schema);
  return schema;
}
