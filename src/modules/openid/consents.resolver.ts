import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { Viewer } from '../../kernel/viewer.js';
import { PageArgs } from '../../platform/graphql/connection.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload } from '../../platform/graphql/payload.js';
import type { Page } from '../../platform/paging/page.js';
import type { User } from '../users/user.js';
import { UserType } from '../users/users.types.js';
import type { Consent, ConsentsService } from './consents.service.js';
import { ConsentConnection } from './openid.types.js';

@Resolver(() => UserType)
export class ConsentsResolver {
  constructor(private readonly services: { consents: ConsentsService }) {}

  @FieldResolver(
    () => ConsentConnection,
    nullable(
      'The applications that the user has let in, newest first. Null unless the caller is the user, or may change them.',
    ),
  )
  consents(
    @Viewer() actor: Actor,
    @Root() user: User,
    @Args(() => PageArgs) request: PageArgs,
  ): Promise<Page<Consent> | null> {
    return this.services.consents.list(actor, user.id, request);
  }

  @Mutation(() => DonePayload, about("Oneself, or with `users:write`. Ends an application's access to a user."))
  revokeConsent(
    @Ctx('actor') actor: Actor,
    @Arg('userId', () => ID, about("The user's id.")) userId: string,
    @Arg('applicationId', () => ID, about("The application's id.")) applicationId: string,
  ): Promise<DonePayload> {
    return done(this.services.consents.revoke(actor, userId, applicationId));
  }
}
