import { ArgsType, Field, ID, InputType, Int } from 'type-graphql';
import { about, nullable } from '../../platform/graphql/describe.js';
import { Json } from '../../platform/graphql/json.js';
import { METADATA_RULE } from './metadata.js';
import { PASSWORD_RULE } from './passwords/password-rule.js';
import { MAX_LENGTHS, type ProfileInput } from './user-rules.js';
import { UserStatus } from './user.js';

export const EMAIL_RULE = `Unique among live users, without regard to case. At most ${MAX_LENGTHS.email} characters.`;
const NAME_RULE = `In any script, at most ${MAX_LENGTHS.name} characters.`;
const PATCH_RULE = `A JSON merge patch (RFC 7396), or null to empty it. ${METADATA_RULE}`;

@InputType()
export class PersonalFields implements ProfileInput {
  @Field(() => String, nullable('3 to 50 letters (A to Z), digits, `.`, `_` or `-`. Unique without regard to case.'))
  username?: string | null;

  @Field(() => String, nullable(NAME_RULE))
  firstName?: string | null;

  @Field(() => String, nullable(NAME_RULE))
  lastName?: string | null;

  @Field(() => String, nullable(NAME_RULE))
  nickname?: string | null;

  @Field(() => String, nullable(`In any format, at most ${MAX_LENGTHS.phone} characters.`))
  phone?: string | null;

  @Field(() => String, nullable(`One line or several, at most ${MAX_LENGTHS.address} characters.`))
  address?: string | null;

  @Field(() => String, nullable('An ISO 3166-1 alpha-2 code, in either case.'))
  country?: string | null;
}

@InputType(about('A whole profile. An omitted or empty field is cleared. The metadata stays.'))
export class ReplaceUserInput extends PersonalFields {
  @Field(() => String, nullable(`${EMAIL_RULE} A user who has one cannot be left without.`))
  email?: string | null;

  @Field(() => String, nullable(NAME_RULE))
  department?: string | null;
}

@InputType(about('The fields to change. An omitted field stays as it is; null or empty text clears it.'))
export class UpdateUserInput extends ReplaceUserInput {
  @Field(() => UserStatus, nullable('Needs `users:write`, also for oneself.'))
  status?: UserStatus | null;

  @Field(() => Boolean, nullable('Needs `users:write`, also for oneself. If omitted, a new email is not verified.'))
  emailVerified?: boolean | null;

  @Field(() => Json, nullable(PATCH_RULE))
  userMetadata?: unknown;

  @Field(() => Json, nullable(`Needs \`users:write\`, also for oneself. ${PATCH_RULE}`))
  appMetadata?: unknown;
}

@InputType(about('A new user. An email or a username is required.'))
export class CreateUserInput extends ReplaceUserInput {
  @Field(() => String, nullable(`${PASSWORD_RULE} Without one, the user cannot log in until a password is set.`))
  password?: string | null;

  @Field(() => UserStatus, nullable('ACTIVE, if omitted.'))
  status?: UserStatus | null;

  @Field(() => Boolean, nullable('False, if omitted.'))
  emailVerified?: boolean | null;

  @Field(() => Json, nullable(`What the user may change. ${METADATA_RULE}`))
  userMetadata?: unknown;

  @Field(() => Json, nullable(`What the user may only read. ${METADATA_RULE}`))
  appMetadata?: unknown;
}

@ArgsType()
export class UserIdArgs {
  @Field(() => ID, about("The user's id."))
  id!: string;
}

@ArgsType()
export class UserVersionArgs extends UserIdArgs {
  @Field(() => Int, nullable('Change nothing, and answer VERSION_CONFLICT, unless the user is at this version.'))
  expectedVersion?: number | null;
}
