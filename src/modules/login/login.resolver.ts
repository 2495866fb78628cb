import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Ctx, Field, Info, InputType, Mutation, ObjectType, Query, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { Json } from '../../platform/graphql/json.js';
import { DonePayload, payloadOf } from '../../platform/graphql/payload.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { SessionPayloads } from '../sessions/session-payloads.js';
import { SessionPayload } from '../sessions/sessions.types.js';
import type { LoginMethods } from './login-methods.js';
import type { LoginService, Reauthentication } from './login.service.js';

@InputType(about('One of the first three, and `code` if the user has a second factor.'))
class ReauthenticateInput implements Reauthentication {
  @Field(() => String, nullable("The caller's password."))
  password?: string | null;

  @Field(() => String, nullable("A code from `requestLoginCode` for the caller's email."))
  emailCode?: string | null;

  @Field(() => Json, nullable("The browser's answer to the options from `startPasskeyLogin`."))
  passkey?: unknown;

  @Field(() => String, nullable('A code from the authenticator app, or a recovery code.'))
  code?: string | null;
}

@ObjectType(about('The result of showing again who one is.'))
class ProofPayload extends DonePayload {
  @Field(() => String, nullable("Good for one change of this session's user's credentials, for five minutes."))
  proof?: string;
}

@Resolver()
export class LoginResolver {
  constructor(
    private readonly services: { login: LoginService; loginMethods: LoginMethods; sessionPayloads: SessionPayloads },
  ) {}

  @Query(() => [LoginMethod], about('The ways to log in that are on, for a login page. Open to anyone.'))
  loginMethods(): LoginMethod[] {
    return this.services.loginMethods.offered;
  }

  @Mutation(() => SessionPayload, about('Finishes a login that got SECOND_FACTOR_REQUIRED, whatever its method.'))
  completeLogin(
    @Ctx() context: RequestContext,
    @Info() info: GraphQLResolveInfo,
    @Arg('ticket', () => String, about('From that answer. Good for five minutes and five tries.')) ticket: string,
    @Arg('code', () => String, about('A code from the authenticator app, or a recovery code.')) code: string,
  ): Promise<SessionPayload> {
    const { login, sessionPayloads } = this.services;
    return sessionPayloads.of(context, info, () => login.completeWithTicket(context.actor, ticket, code));
  }

  @Mutation(
    () => ProofPayload,
    about('Lets a logged-in user show again who they are, before they change a way to log in.'),
  )
  reauthenticate(
    @Ctx('actor') actor: Actor,
    @Arg('input', () => ReauthenticateInput, about('The credentials.')) input: ReauthenticateInput,
  ): Promise<ProofPayload> {
    return payloadOf('proof', this.services.login.reauthenticate(actor, input));
  }
}
