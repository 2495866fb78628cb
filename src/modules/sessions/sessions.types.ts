import { Field, InputType, ObjectType } from 'type-graphql';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable, plainType } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import type { LoginAttempt } from '../passwords/password-login.service.js';
import type { Registration } from '../sign-up/sign-up.service.js';
import { PASSWORD_RULE } from '../users/passwords/password-rule.js';
import type { User } from '../users/user.js';
import { EMAIL_RULE, PersonalFields } from '../users/users.inputs.js';
import { UserType } from '../users/users.types.js';
import type { Tokens } from './sessions.service.js';

@InputType(about('A new account, as its owner describes it.'))
export class SignUpInput extends PersonalFields implements Registration {
  @Field(() => String, about(EMAIL_RULE))
  email!: string;

  @Field(() => String, about(PASSWORD_RULE))
  password!: string;

  @Field(() => String, nullable("The ALTCHA widget's payload, where `signUpChallenge` is not null."))
  challenge?: string | null;
}

@InputType(about('What a user signs in with.'))
export class LoginInput implements LoginAttempt {
  @Field(() => String, about('An email or a username.'))
  identifier!: string;

  @Field(() => String, about('The password.'))
  password!: string;

  @Field(() => String, nullable('For a user with a second factor: a code from the app, or a recovery code.'))
  code?: string | null;
}

@ObjectType('Tokens', plainType('The credentials of one login.'))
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
  @Field(() => UserType, nullable('The signed-in user. Null when there are errors.'))
  user?: User;

  @Field(() => TokensType, nullable('Null when there are errors.'))
  tokens?: Tokens;
}
