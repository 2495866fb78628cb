import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Args, Ctx, ID, Info, Mutation, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { PageArgs } from '../../platform/graphql/connection.js';
import { about } from '../../platform/graphql/describe.js';
import { done, DonePayload } from '../../platform/graphql/payload.js';
import type { Page } from '../../platform/paging/page.js';
import type { SessionsService } from './sessions.service.js';
import type { Session } from './sessions.table.js';
import { SessionConnection, SessionPayload, sessionPayload } from './sessions.types.js';
import type { SigningKeys } from './signing-keys.js';

@Resolver()
export class SessionsResolver {
  constructor(private readonly services: { sessions: SessionsService; keys: SigningKeys }) {}

  @Query(() => SessionConnection, about("The caller's sessions, newest first."))
  sessions(@Ctx('actor') actor: Actor, @Args(() => PageArgs) request: PageArgs): Promise<Page<Session>> {
    return this.services.sessions.list(actor, request);
  }

  @Mutation(() => DonePayload, about("Ends one of the caller's sessions."))
  endSession(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, about("The session's id.")) id: string,
  ): Promise<DonePayload> {
    return done(this.services.sessions.endOne(actor, id));
  }

  @Mutation(() => DonePayload, about("Ends all of the caller's sessions, this one too."))
  endAllSessions(@Ctx('actor') actor: Actor): Promise<DonePayload> {
    return done(this.services.sessions.endAll(actor));
  }

  @Mutation(
    () => SessionPayload,
    about('Trades a refresh token for new tokens. It may be retried until one of those has been used.'),
  )
  refreshSession(
    @Ctx('actor') actor: Actor,
    @Info() info: GraphQLResolveInfo,
    @Arg('refreshToken', () => String, about('The latest refresh token of the session.')) refreshToken: string,
  ): Promise<SessionPayload> {
    return sessionPayload(actor, info, this.services.sessions.refresh(actor, refreshToken));
  }

  @Mutation(() => DonePayload, about("Ends the caller's session: its tokens stop working and its subscriptions end."))
  logout(@Ctx('actor') actor: Actor): Promise<DonePayload> {
    return done(this.services.sessions.logout(actor));
  }

  @Mutation(
    () => DonePayload,
    about('Needs `system:manage`. The new key is published at once and signs after ten minutes.'),
  )
  rotateSigningKey(@Ctx('actor') actor: Actor): Promise<DonePayload> {
    return done(this.services.keys.rotate(actor));
  }
}
