import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Ctx, Field, FieldResolver, Info, InputType, Mutation, Resolver, Root } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload } from '../../platform/graphql/payload.js';
import { PROOF_RULE } from '../login/proofs.js';
import type { SessionPayloads } from '../sessions/session-payloads.js';
import { SessionPayload } from '../sessions/sessions.types.js';
import { PASSWORD_RULE } from '../users/passwords/password-rule.js';
import type { User } from '../users/user.js';
import { UserType } from '../users/users.types.js';
import type { CredentialsService } from './credentials.service.js';
import type { PasswordAttempt, PasswordLoginService } from './password-login.service.js';
import type { PasswordResetService } from './password-reset.service.js';

@InputType(about('What a user logs in with.'))
class LoginInput implements PasswordAttempt {
  @Field(() => String, about('An email or a username.'))
  identifier!: string;

  @Field(() => String, about('The password.'))
  password!: string;

  @Field(() => String, nullable('For a user with a second factor: a code from the app, or a recovery code.'))
  code?: string | null;
}

interface Services {
  passwordLogin: PasswordLoginService;
  credentials: CredentialsService;
  passwordReset: PasswordResetService;
  sessionPayloads: SessionPayloads;
}

@Resolver(() => UserType)
export class PasswordsResolver {
  constructor(private readonly services: Services) {}

  @FieldResolver(() => Boolean, about('Whether the user has a password to log in with.'))
  hasPassword(@Root() user: User): Promise<boolean> {
    return this.services.credentials.hasPassword(user.id);
  }

  @Mutation(
    () => SessionPayload,
    about('Logs a user in, which starts a session. A wrong password and an unknown user get the same answer.'),
  )
  login(
    @Ctx() context: RequestContext,
    @Info() info: GraphQLResolveInfo,
    @Arg('input', () => LoginInput, about('The credentials.')) input: LoginInput,
  ): Promise<SessionPayload> {
    const { passwordLogin, sessionPayloads } = this.services;
    return sessionPayloads.of(context, info, () => passwordLogin.logIn(context.actor, input));
  }

  @Mutation(() => DonePayload, about("Changes the caller's password, and ends their other sessions."))
  changePassword(
    @Ctx('actor') actor: Actor,
    @Arg('currentPassword', () => String, about('The password until now.')) currentPassword: string,
    @Arg('newPassword', () => String, about(PASSWORD_RULE)) newPassword: string,
  ): Promise<DonePayload> {
    return done(this.services.credentials.changePassword(actor, currentPassword, newPassword));
  }

  @Mutation(
    () => DonePayload,
    about('Gives the caller a password, whether or not they have one, and ends their other sessions.'),
  )
  setPassword(
    @Ctx('actor') actor: Actor,
    @Arg('newPassword', () => String, about(PASSWORD_RULE)) newPassword: string,
    @Arg('proof', () => String, about(PROOF_RULE)) proof: string,
  ): Promise<DonePayload> {
    return done(this.services.credentials.setPassword(actor, newPassword, proof));
  }

  @Mutation(
    () => DonePayload,
    about("Removes the caller's password, unless it is their last way to log in, and ends their other sessions."),
  )
  removePassword(
    @Ctx('actor') actor: Actor,
    @Arg('proof', () => String, about(PROOF_RULE)) proof: string,
  ): Promise<DonePayload> {
    return done(this.services.credentials.removePassword(actor, proof));
  }

  @Mutation(() => DonePayload, about('Mails a link that is good for an hour. The answer is the same for any address.'))
  requestPasswordReset(
    @Ctx('actor') actor: Actor,
    @Arg('email', () => String, about("The account's email.")) email: string,
  ): Promise<DonePayload> {
    return done(this.services.passwordReset.request(actor, email));
  }

  @Mutation(() => DonePayload, about('Sets the password and ends every session. The user then logs in as usual.'))
  resetPassword(
    @Ctx('actor') actor: Actor,
    @Arg('token', () => String, about('The token from the link in the mail.')) token: string,
    @Arg('newPassword', () => String, about(PASSWORD_RULE)) newPassword: string,
  ): Promise<DonePayload> {
    return done(this.services.passwordReset.reset(actor, token, newPassword));
  }
}
