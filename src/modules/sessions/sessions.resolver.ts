import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Ctx, Info, Mutation, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { viewAs } from '../../kernel/viewer.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload, payload } from '../../platform/graphql/payload.js';
import type { LoginService } from '../passwords/password-login.service.js';
import type { SignUpService } from '../sign-up/sign-up.service.js';
import type { SessionsService, SignedInUser } from './sessions.service.js';
import { LoginInput, SessionPayload, SignUpInput } from './sessions.types.js';
import type { SigningKeys } from './signing-keys.js';

async function sessionPayload(
  caller: Actor,
  info: GraphQLResolveInfo,
  work: Promise<SignedInUser>,
): Promise<SessionPayload> {
  const result = await payload(work);
  if (result.viewer) viewAs(caller, info, result.viewer);
  return result;
}

@Resolver()
export class AuthResolver {
  constructor(
    private readonly services: {
      signUp: SignUpService;
      login: LoginService;
      sessions: SessionsService;
      keys: SigningKeys;
    },
  ) {}

  @Query(() => String, nullable('A new ALTCHA challenge as JSON. Null unless sign-up needs one.'))
  signUpChallenge(): Promise<string | null> {
    return this.services.signUp.challenge();
  }

  @Mutation(
    () => SessionPayload,
    about('Self-registration, open to callers located in an allowed country. Signs the new user in.'),
  )
  signUp(
    @Ctx('actor') actor: Actor,
    @Info() info: GraphQLResolveInfo,
    @Arg('input', () => SignUpInput, about('The new account.')) input: SignUpInput,
  ): Promise<SessionPayload> {
    return sessionPayload(actor, info, this.services.signUp.signUp(actor, input));
  }

  @Mutation(() => SessionPayload, about('Starts a login. A wrong password and an unknown user get the same answer.'))
  login(
    @Ctx('actor') actor: Actor,
    @Info() info: GraphQLResolveInfo,
    @Arg('input', () => LoginInput, about('The credentials.')) input: LoginInput,
  ): Promise<SessionPayload> {
    return sessionPayload(actor, info, this.services.login.login(actor, input));
  }

  @Mutation(
    () => SessionPayload,
    about('Trades a refresh token for new tokens. It may be retried until one of those has been used.'),
  )
  refreshSession(
    @Ctx('actor') actor: Actor,
    @Info() info: GraphQLResolveInfo,
    @Arg('refreshToken', () => String, about('The latest refresh token of the login.')) refreshToken: string,
  ): Promise<SessionPayload> {
    return sessionPayload(actor, info, this.services.sessions.refresh(actor, refreshToken));
  }

  @Mutation(() => DonePayload, about("Ends the caller's login: its tokens stop working and its websockets close."))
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
