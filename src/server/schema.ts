import type { GraphQLSchema } from 'graphql';
import type { NonEmptyArray } from 'type-graphql';
import type { ModuleList } from '../kernel/module-list.js';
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
