import type { GraphQLResolveInfo } from 'graphql';
import { Args, Ctx, Info, Query, Resolver, Subscription } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about } from '../../platform/graphql/describe.js';
import { Price } from '../../platform/graphql/price.js';
import { selectedFields } from '../../platform/graphql/selected-fields.js';
import { stream } from '../../platform/graphql/stream.js';
import type { Dated } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import type { PublicUser, User } from '../users/user.js';
import { PublicUserConnection, UserConnection, UserType } from '../users/users.types.js';
import type { UserPage, UserSearch } from './user-search.service.js';
import { PublicUsersArgs, UsersArgs, UserStreamArgs } from './user-search.types.js';

@Resolver()
export class UserSearchResolver {
  constructor(private readonly services: { userSearch: UserSearch }) {}

  @Query(() => UserConnection, about('Needs `users:read`. Oldest first by default; ties break by id.'))
  users(
    @Ctx('actor') actor: Actor,
    @Args(() => UsersArgs) request: UsersArgs,
    @Info() info: GraphQLResolveInfo,
  ): Promise<UserPage> {
    return this.services.userSearch.list(actor, request, selectedFields(info));
  }

  @Query(
    () => PublicUserConnection,
    about('The active users, oldest first. Off unless the setting PUBLIC_DIRECTORY opens it.'),
  )
  publicUsers(
    @Ctx('actor') actor: Actor,
    @Args(() => PublicUsersArgs) request: PublicUsersArgs,
  ): Promise<Page<PublicUser & Dated>> {
    return this.services.userSearch.listPublic(actor, request);
  }

  @Subscription(
    () => UserType,
    stream("Every matching user, once each, at the reader's pace; then completes. Needs `users:read`."),
  )
  // It holds a batch of rows for as long as the reader takes.
  @Price({ cost: 500 })
  userStream(
    @Ctx('actor') actor: Actor,
    @Args(() => UserStreamArgs) criteria: UserStreamArgs,
  ): Promise<AsyncGenerator<User>> {
    return this.services.userSearch.stream(actor, criteria);
  }
}
