import { Arg, Args, Ctx, Field, ID, Mutation, ObjectType, Query, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { connectionOf, PageArgs } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable, plainType } from '../../platform/graphql/describe.js';
import { done, DonePayload } from '../../platform/graphql/payload.js';
import { Price } from '../../platform/graphql/price.js';
import type { Instant } from '../../platform/instant.js';
import type { Page } from '../../platform/paging/page.js';
import type { SessionsService } from '../sessions/sessions.service.js';
import type { Session } from '../sessions/sessions.table.js';
import { PASSWORD_RULE } from '../users/passwords/password-rule.js';
import type { PersonalDataService } from '../users/personal-data.service.js';
import type { CredentialsService } from './credentials.service.js';
import type { PasswordResetService } from './password-reset.service.js';

@ObjectType('Session', plainType('One login, on one device.'))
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

@ObjectType(plainType('A page of logins.'))
class SessionConnection extends connectionOf('Session', () => SessionType) {}

interface Services {
  sessions: SessionsService;
  credentials: CredentialsService;
  passwordReset: PasswordResetService;

  personalData: PersonalDataService;
}

/** What users do to look after their own account. */
@Resolver()
export class AccountResolver {
  constructor(private readonly services: Services) {}

  @Query(() => SessionConnection, about("The caller's logins, newest first."))
  sessions(@Ctx('actor') actor: Actor, @Args(() => PageArgs) request: PageArgs): Promise<Page<Session>> {
    return this.services.sessions.list(actor, request);
  }

  @Query(
    () => String,
    about('Everything stored about the caller, apart from secrets and their hashes, as a JSON document.'),
  )
  // Over half the limit, so that an operation can hold it only once.
  @Price({ cost: 30_000 })
  personalData(@Ctx('actor') actor: Actor): Promise<string> {
    return this.services.personalData.collect(actor);
  }

  @Mutation(() => DonePayload, about("Ends one of the caller's logins."))
  endSession(
    @Ctx('actor') actor: Actor,
    @Arg('id', () => ID, about("The login's id.")) id: string,
  ): Promise<DonePayload> {
    return done(this.services.sessions.endOne(actor, id));
  }

  @Mutation(() => DonePayload, about("Ends all of the caller's logins, this one too."))
  endAllSessions(@Ctx('actor') actor: Actor): Promise<DonePayload> {
    return done(this.services.sessions.endAll(actor));
  }

  @Mutation(() => DonePayload, about("Changes the caller's password, and ends their other logins."))
  changePassword(
    @Ctx('actor') actor: Actor,
    @Arg('currentPassword', () => String, about('The password until now.')) currentPassword: string,
    @Arg('newPassword', () => String, about(PASSWORD_RULE)) newPassword: string,
  ): Promise<DonePayload> {
    return done(this.services.credentials.changePassword(actor, currentPassword, newPassword));
  }

  @Mutation(() => DonePayload, about('Mails a link that is good for an hour. The answer is the same for any address.'))
  requestPasswordReset(
    @Ctx('actor') actor: Actor,
    @Arg('email', () => String, about("The account's email.")) email: string,
  ): Promise<DonePayload> {
    return done(this.services.passwordReset.request(actor, email));
  }

  @Mutation(() => DonePayload, about('Sets the password and ends every login. The user then logs in as usual.'))
  resetPassword(
    @Ctx('actor') actor: Actor,
    @Arg('token', () => String, about('The token from the link in the mail.')) token: string,
    @Arg('newPassword', () => String, about(PASSWORD_RULE)) newPassword: string,
  ): Promise<DonePayload> {
    return done(this.services.passwordReset.reset(actor, token, newPassword));
  }
}
