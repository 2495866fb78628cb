import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Args, ArgsType, Ctx, Field, Info, Mutation, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import type { RequestContext } from '../../kernel/request-context.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { done, DonePayload } from '../../platform/graphql/payload.js';
import type { SessionPayloads } from '../sessions/session-payloads.js';
import { SessionPayload } from '../sessions/sessions.types.js';
import type { CodeAttempt, EmailCodesService } from './email-codes.service.js';

@ArgsType()
class CodeArgs implements CodeAttempt {
  @Field(() => String, about('The address that the code was asked for.'))
  email!: string;

  @Field(() => String, about('The digits from the mail. Spaces are ignored.'))
  code!: string;

  @Field(() => String, nullable('For a new account, where sign-up needs a challenge: as in `signUp`.'))
  challenge?: string | null;
}

@Resolver()
export class EmailCodesResolver {
  constructor(private readonly services: { emailCodes: EmailCodesService; sessionPayloads: SessionPayloads }) {}

  @Mutation(
    () => DonePayload,
    about('Mails six digits, good for ten minutes and five tries. The answer is the same for any address.'),
  )
  requestLoginCode(
    @Ctx('actor') actor: Actor,
    @Arg('email', () => String, about('Where to send it.')) email: string,
  ): Promise<DonePayload> {
    return done(this.services.emailCodes.request(actor, email));
  }

  @Mutation(() => SessionPayload, about('Logs in with a mailed code. An address that has no account signs up.'))
  loginWithCode(
    @Ctx() context: RequestContext,
    @Info() info: GraphQLResolveInfo,
    @Args(() => CodeArgs) attempt: CodeArgs,
  ): Promise<SessionPayload> {
    const { emailCodes, sessionPayloads } = this.services;
    return sessionPayloads.of(context, info, () => emailCodes.logIn(context.actor, attempt));
  }
}
