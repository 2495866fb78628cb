import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { Viewer } from '../../kernel/viewer.js';
import { PageArgs } from '../../platform/graphql/connection.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload } from '../../platform/graphql/payload.js';
import type { Page } from '../../platform/paging/page.js';
import type { User } from '../users/user.js';
import { UserType } from '../users/users.types.js';
import type { Session } from './sessions.table.js';
import { SessionConnection } from './sessions.types.js';
import type { UserSessionsService } from './user-sessions.service.js';

const USER_ID = about("The user's id.");

@Resolver(() => UserType)
export class UserSessionsResolver {
  constructor(private readonly services: { userSessions: UserSessionsService }) {}

  @FieldResolver(
    () => SessionConnection,
    nullable('Newest first. Null unless the caller is the user, or may change them.'),
  )
  sessions(
    @Viewer() actor: Actor,
    @Root() user: User,
    @Args(() => PageArgs) request: PageArgs,
  ): Promise<Page<Session> | null> {
    return this.services.userSessions.list(actor, user.id, request);
  }

  @Mutation(() => DonePayload, about("Oneself, or with `users:write`. Ends all of a user's sessions."))
  endUserSessions(@Ctx('actor') actor: Actor, @Arg('userId', () => ID, USER_ID) userId: string): Promise<DonePayload> {
    return done(this.services.userSessions.end(actor, userId));
  }

  @Mutation(() => DonePayload, about("Oneself, or with `users:write`. Ends one of a user's sessions."))
  endUserSession(
    @Ctx('actor') actor: Actor,
    @Arg('userId', () => ID, USER_ID) userId: string,
    @Arg('id', () => ID, about("The session's id.")) id: string,
  ): Promise<DonePayload> {
    return done(this.services.userSessions.end(actor, userId, id));
  }
}
