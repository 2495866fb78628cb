import { Arg, Ctx, Mutation, Resolver } from 'type-graphql';
import type { Actor } from '../access/actor.js';
import { about } from '../platform/graphql/describe.js';
import { done, DonePayload, payload } from '../platform/graphql/payload.js';
import { LoginInput, SessionPayload, SignUpInput } from './auth.types.js';
import type { LoginService } from './login.service.js';
import type { SessionsService } from './sessions.service.js';
import type { SignUpService } from './sign-up.service.js';

@Resolver()
export class AuthResolver {
  constructor(private readonly services: { signUp: SignUpService; login: LoginService; sessions: SessionsService }) {}

  @Mutation(() => SessionPayload, about('Self-registration. Signs the new user in.'))
  signUp(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => SignUpInput, about('The new account.')) input: SignUpInput,
  ): Promise<SessionPayload> {
    return payload(this.services.signUp.signUp(actor, input));
  }

  @Mutation(() => SessionPayload, about('Starts a login. A wrong password and an unknown user get the same answer.'))
  login(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => LoginInput, about('The credentials.')) input: LoginInput,
  ): Promise<SessionPayload> {
    return payload(this.services.login.login(actor, input));
  }

  @Mutation(() => SessionPayload, about('Trades a refresh token for new tokens. Reuse after 10 s ends that login.'))
  refreshSession(
    @Ctx('actor') actor: Actor,
    @Arg('refreshToken', () => String, about('The latest refresh token of the login.')) refreshToken: string,
  ): Promise<SessionPayload> {
    return payload(this.services.sessions.refresh(actor, refreshToken));
  }

  @Mutation(() => DonePayload, about("Ends the caller's login: its tokens stop working and its websockets close."))
  logout(@Ctx('actor') actor: Actor): Promise<DonePayload> {
    return done(this.services.sessions.logout(actor));
  }
}
