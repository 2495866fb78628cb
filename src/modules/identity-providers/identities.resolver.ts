import type { GraphQLResolveInfo } from 'graphql';
import {
  Arg,
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  ID,
  Info,
  Mutation,
  ObjectType,
  Resolver,
  Root,
} from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import { Viewer } from '../../kernel/viewer.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload, payloadOf } from '../../platform/graphql/payload.js';
import { Price } from '../../platform/graphql/price.js';
import type { Instant } from '../../platform/instant.js';
import { PROOF_RULE } from '../login/proofs.js';
import type { SessionPayloads } from '../sessions/session-payloads.js';
import { SessionPayload } from '../sessions/sessions.types.js';
import type { User } from '../users/user.js';
import { UserType } from '../users/users.types.js';
import type { IdentitiesService } from './identities.service.js';
import { MAX_IDENTITIES } from './identity-links.js';
import type { LinkedIdentity } from './identity-providers.table.js';
import type { ProviderLoginService } from './provider-login.service.js';
import type { CodeClaim } from './visits.js';

@ObjectType('Identity', about("A user's account at an identity provider."))
class IdentityType implements Omit<LinkedIdentity, 'userId' | 'providerId'> {
  @Field(() => ID, about('A UUID.'))
  id!: string;

  @Field(() => String, about("The provider's slug."))
  providerSlug!: string;

  @Field(() => String, about("The provider's name."))
  providerName!: string;

  @Field(() => String, about("The provider's id for the user. For Microsoft it is `tid:oid`."))
  subject!: string;

  @Field(() => String, nullable('The address that the provider gave last. It need not be verified.'))
  email!: string | null;

  @Field(() => DateTime, about('When it was linked.'))
  createdAt!: Instant;

  @Field(() => DateTime, about('When the user last logged in with it, or linked it.'))
  lastUsedAt!: Instant;
}

@ObjectType(about('The result of linking an identity.'))
class IdentityPayload extends DonePayload {
  @Field(() => IdentityType, nullable('Null when there are errors.'))
  identity?: LinkedIdentity;
}

@ArgsType()
class CodeClaimArgs implements CodeClaim {
  @Field(() => String, about('From the `#code=…` that the browser came back with. Good once, for five minutes.'))
  code!: string;

  @Field(() => String, about('The random text whose hash was the `codeChallenge` of `/auth/{slug}`.'))
  codeVerifier!: string;
}

@Resolver(() => UserType)
export class IdentitiesResolver {
  constructor(
    private readonly services: {
      userIdentities: IdentitiesService;
      providerLogin: ProviderLoginService;
      sessionPayloads: SessionPayloads;
    },
  ) {}

  @FieldResolver(
    () => [IdentityType],
    nullable('Oldest first. Null unless the caller is the user, or may change them.'),
  )
  @Price({ items: MAX_IDENTITIES })
  identities(@Root() user: User, @Viewer() viewer: Actor): Promise<LinkedIdentity[] | null> {
    return this.services.userIdentities.of(viewer, user.id);
  }

  @Mutation(() => SessionPayload, about('Ends a login that began at `/auth/{slug}` with a `codeChallenge`.'))
  loginWithProvider(
    @Ctx() context: RequestContext,
    @Info() info: GraphQLResolveInfo,
    @Args(() => CodeClaimArgs) { code, codeVerifier }: CodeClaimArgs,
    @Arg('challenge', () => String, nullable('As for `signUp`. Needed only if the login makes an account.'))
    challenge?: string | null,
  ): Promise<SessionPayload> {
    const { providerLogin, sessionPayloads } = this.services;
    return sessionPayloads.of(context, info, () =>
      providerLogin.withCode(context.actor, { code, codeVerifier }, challenge),
    );
  }

  @Mutation(() => IdentityPayload, about("Adds the identity behind a code to the caller's ways to log in."))
  linkIdentity(
    @Ctx('actor') actor: Actor,
    @Args(() => CodeClaimArgs) { code, codeVerifier }: CodeClaimArgs,
    @Arg('proof', () => String, about(PROOF_RULE)) proof: string,
  ): Promise<IdentityPayload> {
    return payloadOf('identity', this.services.userIdentities.link(actor, { code, codeVerifier }, proof));
  }

  @Mutation(
    () => DonePayload,
    about("One's own needs a proof, and another's needs `users:write`. Ends the user's other sessions."),
  )
  unlinkIdentity(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, about("The identity's id.")) id: string,
    @Arg('proof', () => String, nullable(PROOF_RULE)) proof?: string | null,
  ): Promise<DonePayload> {
    return done(this.services.userIdentities.unlink(actor, id, proof));
  }
}
