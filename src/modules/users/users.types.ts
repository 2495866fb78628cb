import { Field, ID, Int, ObjectType, registerEnumType } from 'type-graphql';
import { connectionOf } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { Json } from '../../platform/graphql/json.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import { BYTES_PER_COST, Price } from '../../platform/graphql/price.js';
import type { Instant } from '../../platform/instant.js';
import { type Metadata, METADATA_LIMITS } from './metadata.js';
import { type PublicUser, type User, UserStatus } from './user.js';

const METADATA_COST = Math.ceil(METADATA_LIMITS.bytes / BYTES_PER_COST);

registerEnumType(UserStatus, {
  name: 'UserStatus',
  description: 'Whether a user may log in.',
  valuesConfig: {
    ACTIVE: about('May log in, and is visible as a `PublicUser`.'),
    INACTIVE: about('Cannot log in and is hidden from strangers, but keeps the email and username.'),
  },
});

export const AVATAR_URL = nullable("The address of the user's picture.");

/** Kept apart from `PublicUser`, whose resolvers a snapshot must not inherit: subscribers could not share their results. */
@ObjectType()
abstract class PublicFields implements PublicUser {
  @Field(() => ID, about('A UUID. New ids are version 7, so they sort by age.'))
  id!: string;

  @Field(() => String, nullable('Unique among live users, without regard to case.'))
  username!: string | null;

  @Field(() => String, nullable('The given name.'))
  firstName!: string | null;

  @Field(() => String, nullable('The family name.'))
  lastName!: string | null;

  @Field(() => String, nullable('What the user likes to be called.'))
  nickname!: string | null;

  @Field(() => String, AVATAR_URL)
  avatarUrl!: string | null;
}

@ObjectType('PublicUser', about('What anyone may know of an active user.'))
export class PublicUserType extends PublicFields {}

@ObjectType(
  'UserSnapshot',
  about(
    "A user as one change left it. A different type from `User`, so that a replay never overwrites a client's cache.",
  ),
)
export class UserSnapshotType extends PublicFields implements User {
  @Field(() => String, nullable('Null only for a user who was created or imported with a username alone.'))
  email!: string | null;

  @Field(
    () => Boolean,
    about('Whether the user has shown that the email is theirs, or `users:write` has vouched for it.'),
  )
  emailVerified!: boolean;

  @Field(() => String, nullable('A phone number, as it was entered.'))
  phone!: string | null;

  @Field(() => String, nullable('A postal address, on one line or several.'))
  address!: string | null;

  @Field(() => String, nullable('ISO 3166-1 alpha-2.'))
  country!: string | null;

  @Field(() => String, nullable('The part of an organisation that the user belongs to.'))
  department!: string | null;

  @Field(() => String, nullable('The id that this user had in the system it was imported from.'))
  externalId!: string | null;

  @Field(() => Json, about('An object that the user may change.'))
  @Price({ cost: METADATA_COST })
  userMetadata!: Metadata;

  @Field(() => Json, about('An object that the user may read, and only `users:write` may change.'))
  @Price({ cost: METADATA_COST })
  appMetadata!: Metadata;

  @Field(() => UserStatus, about('Whether the user may log in.'))
  status!: UserStatus;

  @Field(() => Int, about('1 on creation, one more with each change.'))
  version!: number;

  @Field(() => DateTime, about('When the user was created.'))
  createdAt!: Instant;

  @Field(() => DateTime, about('When the user last changed.'))
  updatedAt!: Instant;

  @Field(() => DateTime, nullable('When the user was deleted. Null for a live user.'))
  deletedAt!: Instant | null;
}

@ObjectType('User', about('An account, as its owner and holders of `users:read` see it.'))
export class UserType extends UserSnapshotType {}

@ObjectType(about('The result of a mutation of one user.'))
export class UserPayload extends DonePayload {
  @Field(() => UserType, nullable('The user as the mutation left it. Null when there are errors.'))
  user?: User;
}

@ObjectType(about('A page of users.'))
export class UserConnection extends connectionOf('User', () => UserType) {
  @Field(() => String, about('A place in the change log no later than this page: subscribe after it and miss nothing.'))
  changeCursor!: string;
}

@ObjectType(about('A page of users, as anyone may know them.'))
export class PublicUserConnection extends connectionOf('PublicUser', () => PublicUserType) {}
