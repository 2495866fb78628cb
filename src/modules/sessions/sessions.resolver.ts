import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Args, Ctx, ID, Info, Mutation, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import { PageArgs } from '../../platform/graphql/connection.js';
import { about } from '../../platform/graphql/describe.js';
import { done, DonePayload } from '../../platform/graphql/payload.js';
import type { Page } from '../../platform/paging/page.js';
import type { RefreshService } from './refresh.service.js';
import type { SessionCookie } from './session-cookie.js';
import type { SessionPayloads } from './session-payloads.js';
import type { SessionsService } from './sessions.service.js';
import type { Session } from './sessions.table.js';
import { SessionConnection, SessionPayload } from './sessions.types.js';
import type { SigningKeys } from './signing-keys.js';

interface Services {
  sessions: SessionsService;
  refreshes: RefreshService;
  sessionPayloads: SessionPayloads;
  sessionCookie: SessionCookie;
  keys: SigningKeys;
}

@Resolver()
export class SessionsResolver {
  constructor(private readonly services: Services) {}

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
    @Ctx() context: RequestContext,
    @Info() info: GraphQLResolveInfo,
    @Arg('refreshToken', () => String, about('The latest refresh token of the session.')) refreshToken: string,
  ): Promise<SessionPayload> {
    const { refreshes, sessionPayloads } = this.services;
    return sessionPayloads.of(context, info, () => refreshes.refresh(context.actor, refreshToken));
  }

  @Mutation(
    () => SessionPayload,
    about('Likewise with the refresh token in the cookie. Send the header `Rollcall-Session: cookie`.'),
  )
  refreshCookieSession(@Ctx() context: RequestContext, @Info() info: GraphQLResolveInfo): Promise<SessionPayload> {
    const { refreshes, sessionPayloads, sessionCookie } = this.services;
    return sessionPayloads.of(context, info, () =>
      refreshes.refresh(context.actor, sessionCookie.refreshTokenOf(context)),
    );
  }

  @Mutation(() => DonePayload, about("Ends the caller's session: its tokens stop working and its subscriptions end."))
  logout(@Ctx() context: RequestContext): Promise<DonePayload> {
    const { sessions, sessionCookie } = this.services;
    return done(sessions.logout(context.actor).then(() => sessionCookie.clear(context)));
  }

  @Mutation(
    () => DonePayload,
    about('Needs `system:manage`. The new key is published at once and signs after ten minutes.'),
  )
  rotateSigningKey(@Ctx('actor') actor: Actor): Promise<DonePayload> {
    return done(this.services.keys.rotate(actor));
  }
}
