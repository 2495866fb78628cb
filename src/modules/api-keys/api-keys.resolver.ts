import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import type { Declared } from '../../kernel/module.js';
import { PageArgs } from '../../platform/graphql/connection.js';
import { about } from '../../platform/graphql/describe.js';
import { payload, payloadOf } from '../../platform/graphql/payload.js';
import type { Language } from '../../platform/messages/languages.js';
import type { Page } from '../../platform/paging/page.js';
import { WARNINGS, warningsAbout } from '../access/permission-warnings.js';
import type { ApiKeysService } from './api-keys.service.js';
import type { ApiKey } from './api-keys.table.js';
import { ApiKeyConnection, ApiKeyPayload, CreateApiKeyInput, CreateApiKeyPayload } from './api-keys.types.js';

@Resolver()
export class ApiKeysResolver {
  constructor(private readonly services: { apiKeys: ApiKeysService }) {}

  @Query(() => ApiKeyConnection, about('Needs `access:read`. Newest first, revoked and expired ones too.'))
  apiKeys(@Ctx('actor') actor: Actor, @Args(() => PageArgs) request: PageArgs): Promise<Page<ApiKey>> {
    return this.services.apiKeys.list(actor, request);
  }

  @Mutation(() => CreateApiKeyPayload, about("Needs `access:manage` and a user's session, so a key cannot make keys."))
  createApiKey(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => CreateApiKeyInput, about('The new key.')) input: CreateApiKeyInput,
  ): Promise<CreateApiKeyPayload> {
    return payload(this.services.apiKeys.create(actor, input));
  }

  @Mutation(
    () => ApiKeyPayload,
    about('Needs `access:manage` and every permission of the key. Ends its subscriptions.'),
  )
  revokeApiKey(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, about("The key's id.")) id: string,
  ): Promise<ApiKeyPayload> {
    return payloadOf('apiKey', this.services.apiKeys.revoke(actor, id));
  }
}

@Resolver(() => CreateApiKeyPayload)
export class ApiKeyWarningsResolver {
  constructor(private readonly services: { declared: Declared }) {}

  @FieldResolver(() => [String], WARNINGS)
  warnings(@Root() { apiKey }: CreateApiKeyPayload, @Ctx('language') language: Language): string[] {
    return warningsAbout(apiKey?.permissions ?? [], this.services.declared.permissions, language);
  }
}
