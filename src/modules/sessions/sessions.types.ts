import { Ctx, Field, ID, ObjectType, registerEnumType, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { connectionOf } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import type { User } from '../users/user.js';
import { UserType } from '../users/users.types.js';
import { LoginMethod } from './login-method.js';
import type { Session } from './sessions.table.js';
import type { Tokens } from './token-issuer.js';

registerEnumType(LoginMethod, {
  name: 'LoginMethod',
  description: 'A way to show who one is. Later releases may add values.',
  valuesConfig: {
    PASSWORD: about('An email or a username, and a password.'),
    EMAIL_CODE: about('A code that was mailed.'),
    PASSKEY: about('A passkey.'),
    PROVIDER: about('An account at an identity provider.'),
    INVITATION: about('The link in an invitation.'),
    TOTP: about('The second factor: a code from an authenticator app, or a recovery code.'),
  },
});

@ObjectType('AccessToken', about('The access token of a session whose refresh token is in a cookie.'))
class AccessTokenType {
  @Field(() => String, about('A JWT, sent as `Authorization: Bearer …`.'))
  token!: string;

  @Field(() => DateTime, about('Call `refreshCookieSession` before this time.'))
  expiresAt!: Instant;
}

@ObjectType('Tokens', about('The tokens of one session.'))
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

@ObjectType(about('The result of signing up, logging in or refreshing.'))
export class SessionPayload extends DonePayload {
  @Field(() => UserType, nullable('The logged-in user. Null when there are errors.'))
  user?: User;

  @Field(() => TokensType, nullable('Null when there are errors, and when the client has asked for a cookie.'))
  tokens?: Tokens;

  @Field(() => AccessTokenType, nullable('In place of `tokens`, when the refresh token went into a cookie.'))
  access?: AccessTokenType;

  @Field(() => String, nullable('With SECOND_FACTOR_REQUIRED: what `completeLogin` takes.'))
  ticket?: string;

  @Field(
    () => String,
    nullable(
      'As from `reauthenticate`, so that a passkey can be offered straight after a login. Never from a refresh.',
    ),
  )
  proof?: string;
}

@ObjectType('Session', about('What logging in starts, on one device.'))
class SessionType implements Omit<Session, 'userId'> {
  @Field(() => ID, about('A UUID: the `sid` claim of its access tokens.'))
  id!: string;

  @Field(() => String, nullable('The IP address that it began from.'))
  address!: string | null;

  @Field(() => String, nullable('The User-Agent header that it began with.'))
  userAgent!: string | null;

  @Field(() => [LoginMethod], about('How the user logged in. Empty for a session from before that was recorded.'))
  methods!: LoginMethod[];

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

@ObjectType(about('A page of sessions.'))
export class SessionConnection extends connectionOf('Session', () => SessionType) {}
