import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Ctx, Field, Info, InputType, Mutation, Query, registerEnumType, Resolver } from 'type-graphql';
import type { RequestContext } from '../../kernel/request-context.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import type { SessionPayloads } from '../sessions/session-payloads.js';
import { SessionPayload } from '../sessions/sessions.types.js';
import { PASSWORD_RULE } from '../users/passwords/password-rule.js';
import { EMAIL_RULE, PersonalFields } from '../users/users.inputs.js';
import type { SignUpSettings } from './sign-up.declarations.js';
import type { Registration, SignUpService } from './sign-up.service.js';

enum SignUpPolicy {
  OPEN = 'open',
  CHALLENGE = 'challenge',
  CLOSED = 'closed',
}

registerEnumType(SignUpPolicy, {
  name: 'SignUpPolicy',
  description: 'Who may sign up.',
  valuesConfig: {
    OPEN: about('Anyone in an allowed country.'),
    CHALLENGE: about('The same, with a solved `signUpChallenge`.'),
    CLOSED: about('Nobody. An invitation still works.'),
  },
});

@InputType(about('A new account, as its owner describes it.'))
class SignUpInput extends PersonalFields implements Registration {
  @Field(() => String, about(EMAIL_RULE))
  email!: string;

  @Field(() => String, about(PASSWORD_RULE))
  password!: string;

  @Field(() => String, nullable("The ALTCHA widget's payload, where `signUpChallenge` is not null."))
  challenge?: string | null;
}

@Resolver()
export class SignUpResolver {
  constructor(
    private readonly services: { signUp: SignUpService; sessionPayloads: SessionPayloads; settings: SignUpSettings },
  ) {}

  @Query(() => SignUpPolicy, about('For a login page. Open to anyone.'))
  signUpPolicy(): SignUpSettings['SIGNUP'] {
    return this.services.settings.SIGNUP;
  }

  @Query(() => String, nullable('A new ALTCHA challenge as JSON. Null unless sign-up needs one.'))
  signUpChallenge(): Promise<string | null> {
    return this.services.signUp.challenge();
  }

  @Mutation(
    () => SessionPayload,
    about('Self-registration, open to callers located in an allowed country. Logs the new user in.'),
  )
  signUp(
    @Ctx() context: RequestContext,
    @Info() info: GraphQLResolveInfo,
    @Arg('input', () => SignUpInput, about('The new account.')) input: SignUpInput,
  ): Promise<SessionPayload> {
    const { signUp, sessionPayloads } = this.services;
    return sessionPayloads.of(context, info, () => signUp.signUp(context.actor, input));
  }
}
