import 'reflect-metadata';
import type { GraphQLSchema } from 'graphql';
import { buildSchemaSync } from 'type-graphql';
import type { App } from '../app.js';
import { GroupsResolver } from '../modules/access/groups.resolver.js';
import { RolesResolver } from '../modules/access/roles.resolver.js';
import { UserAccessResolver } from '../modules/access/user-access.resolver.js';
import { ApiKeysResolver } from '../modules/api-keys/api-keys.resolver.js';
import { AuditResolver } from '../modules/audit/audit.resolver.js';
import { DeliveryResolver } from '../modules/delivery/delivery.resolver.js';
import { UserSearchResolver } from '../modules/directory/user-search.resolver.js';
import { EmailsResolver } from '../modules/emails/emails.resolver.js';
import { AvatarsResolver } from '../modules/files/avatars.resolver.js';
import { FoodsResolver } from '../modules/foods/foods.resolver.js';
import { AccountResolver } from '../modules/passwords/passwords.resolver.js';
import { AuthResolver } from '../modules/sessions/sessions.resolver.js';
import { HealthResolver } from '../modules/system/system.resolver.js';
import { SecondFactorResolver } from '../modules/totp/totp.resolver.js';
import { ImportResolver } from '../modules/transfer/import.resolver.js';
import { ChangesResolver } from '../modules/users/changes/user-changes.resolver.js';
import { UsersResolver } from '../modules/users/users.resolver.js';
import { WebhooksResolver } from '../modules/webhooks/webhooks.resolver.js';
import { callMethodsDirectly } from '../platform/graphql/direct-calls.js';
import { NO_TOPICS, subscribeThroughMethods } from '../platform/graphql/stream.js';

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
