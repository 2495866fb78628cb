import { isInterfaceType, isObjectType, type GraphQLFieldResolver, type GraphQLSchema } from 'graphql';
import { buildSchemaSync, getMetadataStorage, type NonEmptyArray, type PubSub } from 'type-graphql';

type Metadata = ReturnType<typeof getMetadataStorage>;
type Method = Pick<Metadata['queries'][number], 'target' | 'methodName' | 'schemaName'>;
type Values = Record<string, unknown>;
type Resolve = GraphQLFieldResolver<Values, Values, Values>;
type Class = Method['target'];

function refuseTopics(): never {
  throw new Error('Subscriptions return their own stream, and use no topics');
}

/** type-graphql insists on one. */
const NO_TOPICS: PubSub = { publish: refuseTopics, subscribe: refuseTopics };

/** Services check permissions themselves. A middleware or a guard would never run, so having one is an error. */
function refuseMiddlewares(metadata: Metadata, resolvers: readonly Class[]): void {
  const { middlewares, resolverMiddlewares, authorizedFields, authorizedResolver } = metadata;
  const wrapped = [middlewares, resolverMiddlewares, authorizedFields, authorizedResolver]
    .flat()
    .find(({ target }) => resolvers.includes(target));
  if (wrapped) throw new Error(`${wrapped.target.name} has @UseMiddleware or @Authorized. Put that in its service.`);
}

function valueFor(parameter: Metadata['params'][number]): Resolve {
  if (parameter.kind === 'args') return (_root, args) => args;
  if (parameter.kind === 'arg') return (_root, args) => args[parameter.name];
  if (parameter.kind === 'info') return (_root, _args, _context, info) => info;
  if (parameter.kind === 'custom')
    return (root, args, context, info): unknown => parameter.resolver({ root, args, context, info });
  if (parameter.kind === 'pubSub') return refuseTopics;
  const { kind, propertyName } = parameter;
  return (root, _args, context) => {
    const holder = kind === 'root' ? root : context;
    return propertyName === undefined ? holder : holder[propertyName];
  };
}

/** A field resolver serves its type, and the types that extend it. */
function typeNamesOf(metadata: Metadata, base: Class | undefined): string[] {
  return metadata.objectTypes
    .filter(({ target }) => target === base || (base !== undefined && target.prototype instanceof base))
    .map(({ name }) => name);
}

/** type-graphql wraps an interface's `resolveType` in a promise, which graphql-jit cannot take. Ours return a name. */
function resolveTypesAtOnce({ interfaceTypes }: Metadata, schema: GraphQLSchema): void {
  for (const { name, resolveType } of interfaceTypes) {
    const type = schema.getType(name);
    if (isInterfaceType(type)) Object.assign(type, { resolveType });
  }
}

/**
 * type-graphql describes the schema, and every resolver method is called from here. Its own way of calling one copies
 * the arguments into instances of their classes, which takes a twelfth of a small request's time. Ours are plain data.
 * A subscription's method is called once, and returns the stream of its results.
 */
export function buildSchema(resolvers: NonEmptyArray<Class>, instanceOf: (resolver: Class) => unknown): GraphQLSchema {
  const metadata = getMetadataStorage();
  refuseMiddlewares(metadata, resolvers);
  // Otherwise type-graphql gives every field a resolver, and subscribers can share no result that has one.
  for (const type of metadata.objectTypes) type.simpleResolvers = true;
  const schema = buildSchemaSync({ resolvers, pubSub: NO_TOPICS });

  function connect(typeName: string, { target, methodName, schemaName }: Method): void {
    const type = schema.getType(typeName);
    const field = isObjectType(type) && resolvers.includes(target) ? type.getFields()[schemaName] : undefined;
    if (!field) return;
    const instance = instanceOf(target);
    const method = (target.prototype as Values)[methodName] as (...values: unknown[]) => unknown;
    const parameters = metadata.params
      .filter((parameter) => parameter.target === target && parameter.methodName === methodName)
      .sort((a, b) => a.index - b.index)
      .map(valueFor);
    const call: Resolve = (root, args, context, info): unknown =>
      method.apply(
        instance,
        parameters.map((value) => value(root, args, context, info)),
      );
    const isSubscription = typeName === 'Subscription';
    Object.assign(
      field,
      isSubscription ? { subscribe: call, resolve: (event: unknown): unknown => event } : { resolve: call },
    );
  }

  for (const method of metadata.queries) connect('Query', method);
  for (const method of metadata.mutations) connect('Mutation', method);
  for (const method of metadata.subscriptions) connect('Subscription', method);
  for (const method of metadata.fieldResolvers)
    for (const typeName of typeNamesOf(metadata, method.getObjectType?.())) connect(typeName, method);
  resolveTypesAtOnce(metadata, schema);
  return schema;
}
