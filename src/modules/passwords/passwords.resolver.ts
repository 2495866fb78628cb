import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Ctx, Field, Info, InputType, Mutation, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload } from '../../platform/graphql/payload.js';
import { SessionPayload, sessionPayload } from '../sessions/sessions.types.js';
import { PASSWORD_RULE } from '../users/passwords/password-rule.js';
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
}

@Resolver()
export class PasswordsResolver {
  constructor(private readonly services: Services) {}

  @Mutation(
    () => SessionPayload,
    about('Logs a user in, which starts a session. A wrong password and an unknown user get the same answer.'),
  )
  login(
    @Ctx('actor') actor: Actor,
    @Info() info: GraphQLResolveInfo,
    @Arg('input', () => LoginInput, about('The credentials.')) input: LoginInput,
  ): Promise<SessionPayload> {
    return sessionPayload(actor, info, this.services.passwordLogin.logIn(actor, input));
  }

  @Mutation(() => DonePayload, about("Changes the caller's password, and ends their other sessions."))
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

  @Mutation(() => DonePayload, about('Sets the password and ends every session. The user then logs in as usual.'))
  resetPassword(
    @Ctx('actor') actor: Actor,
    @Arg('token', () => String, about('The token from the link in the mail.')) token: string,
    @Arg('newPassword', () => String, about(PASSWORD_RULE)) newPassword: string,
  ): Promise<DonePayload> {
    return done(this.services.passwordReset.reset(actor, token, newPassword));
  }
}
