import { Ctx, Field, ObjectType, registerEnumType, Root } from 'type-graphql';
import { InputError, UserErrorCode, type Problem } from '../errors.js';
import type { Language } from '../messages/languages.js';
import { about, nullable } from './describe.js';

registerEnumType(UserErrorCode, {
  name: 'UserErrorCode',
  description: 'What kind of thing is wrong. Codes never vary with the language.',
  valuesConfig: {
    INVALID: about('The value is malformed, missing or out of range.'),
    TAKEN: about('The value must be unique, and is in use.'),
    NOT_FOUND: about('Nothing has this id.'),
    VERSION_CONFLICT: about('`expectedVersion` is not the current version.'),
    WEAK_PASSWORD: about('The password is too short or too common.'),
    INVALID_CREDENTIALS: about('The credentials do not match an active user.'),
    INVALID_TOKEN: about('The token is unknown, expired or used up.'),
    COUNTRY_NOT_ALLOWED: about('Sign-up is not open where the caller is.'),
    SECOND_FACTOR_REQUIRED: about(
      'The first factor is right. Ask for a code, and send it to `completeLogin` with the ticket.',
    ),
    LAST_ADMINISTRATOR: about('The change would leave no active administrator.'),
    EMAIL_NOT_VERIFIED: about('The user has to open the link in their verification mail before they can log in.'),
    LAST_LOGIN_METHOD: about('The change would leave the caller with no way to log in.'),
  },
});

@ObjectType(about('Something that the caller can correct. A payload lists all of them at once.'))
class UserError {
  @Field(() => UserErrorCode, about('What kind of thing is wrong.'))
  code!: UserErrorCode;

  @Field(() => String, nullable('The input field at fault, such as `email`.'))
  field!: string | null;

  @Field(() => String, about("For people, in the request's language."))
  message(@Root() problem: Problem, @Ctx('language') language: Language): string {
    return problem.text[language];
  }
}

/** Also the base class of every other payload. */
@ObjectType(about('The result of a mutation that returns nothing.'))
export class DonePayload {
  @Field(() => [UserError], about('Empty when the mutation succeeded.'))
  userErrors!: readonly Problem[];
}

/** A service's result with no errors, or its input errors with no result. */
export async function payload<Result extends object>(work: Promise<Result>): Promise<Partial<Result> & DonePayload> {
  try {
    return { ...(await work), userErrors: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const nothing: Partial<Result> = {};
    return { ...nothing, userErrors: error.problems };
  }
}

/** A payload that holds the service's result in one field. */
export function payloadOf<Name extends string, Value>(
  field: Name,
  work: Promise<Value>,
): Promise<Partial<Record<Name, Value>> & DonePayload> {
  return payload(work.then((value) => ({ [field]: value }) as Record<Name, Value>));
}

export function done(work: Promise<void>): Promise<DonePayload> {
  return payload(work.then(() => ({})));
}
