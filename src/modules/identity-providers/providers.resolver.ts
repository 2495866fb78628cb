import { Arg, Args, Ctx, FieldResolver, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import { PageArgs } from '../../platform/graphql/connection.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { payloadOf } from '../../platform/graphql/payload.js';
import { Price } from '../../platform/graphql/price.js';
import type { Page } from '../../platform/paging/page.js';
import type { Settings } from '../../platform/settings/settings.js';
import { accept } from '../../platform/validation.js';
import type { IdentityProvider } from './identity-providers.table.js';
import { MAX_PROVIDERS, slugRule } from './provider-rules.js';
import { redirectUrlOf } from './provider-urls.js';
import type { ProvidersService } from './providers.service.js';
import {
  CreateIdentityProviderInput,
  IdentityProviderConnection,
  IdentityProviderPayload,
  IdentityProviderType,
  LoginProvider,
  ProviderIdArgs,
  UpdateIdentityProviderInput,
} from './providers.types.js';

const NEEDS = 'Needs `providers:manage`.';
const NEEDS_TO_VOUCH = 'Needs `providers:manage`, and `*` to let it vouch for addresses.';

@Resolver(() => IdentityProviderType)
export class ProvidersResolver {
  constructor(private readonly services: { providers: ProvidersService; settings: Settings }) {}

  @Query(() => [LoginProvider], about('The providers that a login page can offer, oldest first. Open to anyone.'))
  @Price({ items: MAX_PROVIDERS })
  loginProviders(): Promise<IdentityProvider[]> {
    return this.services.providers.offered();
  }

  @Query(() => IdentityProviderType, nullable(`${NEEDS} Null when there is no such provider.`))
  identityProvider(
    @Ctx('actor') actor: Actor,
    @Args(() => ProviderIdArgs) { id }: ProviderIdArgs,
  ): Promise<IdentityProvider | null> {
    return this.services.providers.byId(actor, id);
  }

  @Query(() => IdentityProviderConnection, about(`${NEEDS} Oldest first.`))
  identityProviders(
    @Ctx('actor') actor: Actor,
    @Args(() => PageArgs) request: PageArgs,
  ): Promise<Page<IdentityProvider>> {
    return this.services.providers.list(actor, request);
  }

  @Query(() => String, about('The `redirectUrl` that a provider with this slug would have. Open to anyone.'))
  providerRedirectUrl(
    @Arg('slug', () => String, about('As in `CreateIdentityProviderInput`.')) raw: string,
    @Ctx() { reply }: RequestContext,
  ): string {
    return redirectUrlOf(this.services.settings, reply?.request, accept({ slug: slugRule(raw) }).slug);
  }

  @FieldResolver(() => String, about('What to register at the provider. It follows PUBLIC_URL, if that is set.'))
  redirectUrl(@Root() { slug }: IdentityProvider, @Ctx() { reply }: RequestContext): string {
    return redirectUrlOf(this.services.settings, reply?.request, slug);
  }

  @FieldResolver(() => Int, about('How many identities would go if it were deleted.'))
  @Price({ cost: 50 })
  identityCount(@Root() provider: IdentityProvider): Promise<number> {
    return this.services.providers.countIdentities(provider);
  }

  @Mutation(() => IdentityProviderPayload, about(NEEDS_TO_VOUCH))
  createIdentityProvider(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => CreateIdentityProviderInput, about('The new provider.')) input: CreateIdentityProviderInput,
  ): Promise<IdentityProviderPayload> {
    return payloadOf('identityProvider', this.services.providers.create(actor, input));
  }

  @Mutation(() => IdentityProviderPayload, about(NEEDS_TO_VOUCH))
  updateIdentityProvider(
    @Ctx('actor') actor: Actor,
    @Args(() => ProviderIdArgs) { id }: ProviderIdArgs,
    @Arg('input', () => UpdateIdentityProviderInput, about('The fields to change.')) input: UpdateIdentityProviderInput,
  ): Promise<IdentityProviderPayload> {
    return payloadOf('identityProvider', this.services.providers.update(actor, id, input));
  }

  @Mutation(() => IdentityProviderPayload, about(`${NEEDS} Its identities go too, even a user's last way to log in.`))
  deleteIdentityProvider(
    @Ctx('actor') actor: Actor,
    @Args(() => ProviderIdArgs) { id }: ProviderIdArgs,
  ): Promise<IdentityProviderPayload> {
    return payloadOf('identityProvider', this.services.providers.delete(actor, id));
  }
}
