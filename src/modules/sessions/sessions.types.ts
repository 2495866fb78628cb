import type { GraphQLResolveInfo } from 'graphql';
import { Ctx, Field, ID, ObjectType, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { viewAs } from '../../kernel/viewer.js';
import { connectionOf } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable, plainType } from '../../platform/graphql/describe.js';
import { DonePayload, payload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import type { User } from '../users/user.js';
import { UserType } from '../users/users.types.js';
import type { LoggedInUser, Tokens } from './sessions.service.js';
import type { Session } from './sessions.table.js';

@ObjectType('Tokens', plainType('The tokens of one session.'))
class TokensType implements Tokens {
  @Field(
    () => String,
    about("A JWT, sent as `Authorization: Bearer …`, or as `authorization` in the websocket's connection params."),
  )
  accessToken!: string;

  @Field(() => DateTime, about('Call `refreshSession` before this time.'))
  accessTokenExpiresAt!: Instant;

  @Field(() => String, about('Good for one `refreshSession`, which returns the next.'))
  refreshToken!: string;
}

@ObjectType(plainType('The result of signing up, logging in or refreshing.'))
export class SessionPayload extends DonePayload {
  @Field(() => UserType, nullable('The logged-in user. Null when there are errors.'))
  user?: User;

  @Field(() => TokensType, nullable('Null when there are errors.'))
  tokens?: Tokens;
}

@ObjectType('Session', plainType('What logging in starts, on one device.'))
class SessionType implements Omit<Session, 'userId'> {
  @Field(() => ID, about('A UUID: the `sid` claim of its access tokens.'))
  id!: string;

  @Field(() => String, nullable('The IP address that it began from.'))
  address!: string | null;

  @Field(() => String, nullable('The User-Agent header that it began with.'))
  userAgent!: string | null;

  @Field(() => DateTime, about('When it began.'))
  createdAt!: Instant;

  @Field(() => DateTime, about('When it last got new tokens.'))
  refreshedAt!: Instant;

  @Field(() => DateTime, about('When it ends, unless it is refreshed.'))
  expiresAt!: Instant;

  @Field(() => Boolean, about('Whether this request comes from it.'))
  isCurrent(@Root() { id }: Session, @Ctx('actor') { identity }: Actor): boolean {
    return identity.kind === 'user' && identity.sessionId === id;
  }
}

@ObjectType(plainType('A page of sessions.'))
export class SessionConnection extends connectionOf('Session', () => SessionType) {}

/** What is nested under the payload is then read as the user who has just logged in. */
export async function sessionPayload(
  caller: Actor,
  info: GraphQLResolveInfo,
  work: Promise<LoggedInUser>,
): Promise<SessionPayload> {
  const result = await payload(work);
  if (result.viewer) viewAs(caller, info, result.viewer);
  return result;
}
