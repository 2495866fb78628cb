import 'reflect-metadata';
import type { GraphQLSchema } from 'graphql';
import { buildSchemaSync } from 'type-graphql';
import { AuditResolver } from '../access/audit.resolver.js';
import { GroupsResolver } from '../access/groups.resolver.js';
import { RolesResolver } from '../access/roles.resolver.js';
import { UserAccessResolver } from '../access/user-access.resolver.js';
import type { App } from '../app.js';
import { AccountResolver } from '../auth/account.resolver.js';
import { ApiKeysResolver } from '../auth/api-keys/api-keys.resolver.js';
import { AuthResolver } from '../auth/auth.resolver.js';
import { EmailsResolver } from '../auth/emails/emails.resolver.js';
import { SecondFactorResolver } from '../auth/second-factor/second-factor.resolver.js';
import { ChangesResolver } from '../changes/changes.resolver.js';
import { DeliveryResolver } from '../delivery/delivery.resolver.js';
import { AvatarsResolver } from '../files/avatars.resolver.js';
import { FoodsResolver } from '../foods/foods.resolver.js';
import { callMethodsDirectly } from '../platform/graphql/direct-calls.js';
import { NO_TOPICS, subscribeThroughMethods } from '../platform/graphql/stream.js';
import { ImportResolver } from '../transfer/import.resolver.js';
import { UserSearchResolver } from '../users/find/user-search.resolver.js';
import { UsersResolver } from '../users/users.resolver.js';
import { WebhooksResolver } from '../webhooks/webhooks.resolver.js';
import { HealthResolver } from './health.resolver.js';

const RESOLVERS = [
  UsersResolver,
  UserSearchResolver,
  ImportResolver,
  AuthResolver,
  AccountResolver,
  EmailsResolver,
  SecondFactorResolver,
  ApiKeysResolver,
  GroupsResolver,
  RolesResolver,
  UserAccessResolver,
  AuditResolver,
  ChangesResolver,
  WebhooksResolver,
  AvatarsResolver,
  FoodsResolver,
  DeliveryResolver,
  HealthResolver,
] as const;

/** Without an app, the schema can be printed but not run. */
export function createSchema(app?: App): GraphQLSchema {
  const instances = new Map<unknown, unknown>(app && RESOLVERS.map((Resolver) => [Resolver, new Resolver(app)]));
  const container = { get: (resolver: unknown): unknown => instances.get(resolver) };
  const schema = buildSchemaSync({ resolvers: RESOLVERS, container, pubSub: NO_TOPICS });
  return callMethodsDirectly(subscribeThroughMethods(schema), container.get);
}
