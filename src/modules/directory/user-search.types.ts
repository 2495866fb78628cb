import { ArgsType, Field, ID, InputType, registerEnumType } from 'type-graphql';
import { SEARCH_RULE } from '../../platform/database/text-search.js';
import { PageArgs } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { Json } from '../../platform/graphql/json.js';
import { UserStatus } from '../users/user.js';
import { MAX_FILTER_VALUES } from './field-filters.js';
import { MAX_FILTER_DEPTH, type UserFilter } from './user-filter.js';
import { OrderDirection, type UserOrder, UserOrderField } from './user-order.js';
import type { UserCriteria, UserListRequest } from './user-search.service.js';

registerEnumType(UserOrderField, {
  name: 'UserOrderField',
  description: 'What users can be ordered by. Empty values come last, in either direction.',
  valuesConfig: {
    EMAIL: about('Without regard to case.'),
    USERNAME: about('Without regard to case.'),
    FIRST_NAME: about('Without regard to case and accents.'),
    LAST_NAME: about('Without regard to case and accents.'),
    NICKNAME: about('Without regard to case and accents.'),
    CREATED_AT: about('The time of creation.'),
    UPDATED_AT: about('The time of the last change.'),
  },
});

registerEnumType(OrderDirection, {
  name: 'OrderDirection',
  description: 'Which end comes first.',
  valuesConfig: { ASC: about('A to Z; oldest first.'), DESC: about('Z to A; newest first.') },
});

@InputType('UserOrder', about('One field to order by.'))
class UserOrderInput implements UserOrder {
  @Field(() => UserOrderField, about('The field.'))
  field!: UserOrderField;

  @Field(() => OrderDirection, { ...about('The direction.'), defaultValue: OrderDirection.ASC })
  direction!: OrderDirection;
}

@InputType(about('Conditions on an id. All given ones must hold.'))
class IdFilter {
  @Field(() => [ID], nullable(`Is one of at most ${MAX_FILTER_VALUES} ids.`)) in?: string[] | null;
  @Field(() => ID, nullable('Sorts after this id.')) gt?: string | null;
  @Field(() => ID, nullable('Sorts before this id.')) lt?: string | null;
}

@InputType(about('Conditions on text. All given ones must hold. No character is a wildcard.'))
class StringFilter {
  @Field(() => String, nullable('Equals.')) eq?: string | null;
  @Field(() => String, nullable('Differs, or is empty.')) ne?: string | null;
  @Field(() => String, nullable('Sorts after, as in `orderBy`.')) gt?: string | null;
  @Field(() => String, nullable('Sorts with or after.')) gte?: string | null;
  @Field(() => String, nullable('Sorts before, as in `orderBy`.')) lt?: string | null;
  @Field(() => String, nullable('Sorts with or before.')) lte?: string | null;
  @Field(() => [String], nullable(`Is one of at most ${MAX_FILTER_VALUES} values.`)) in?: string[] | null;
  @Field(() => [String], nullable('Is none of these, or is empty.')) notIn?: string[] | null;
  @Field(() => String, nullable('Begins with.')) startsWith?: string | null;
  @Field(() => String, nullable('Ends with. No index serves it, except for `phone`.')) endsWith?: string | null;
  @Field(() => String, nullable('Contains. No index serves it; `search` has one.')) contains?: string | null;
  @Field(() => Boolean, nullable('Is empty or, with false, is not.')) isNull?: boolean | null;
}

@InputType(about('Conditions on a time. All given ones must hold.'))
class DateTimeFilter {
  @Field(() => DateTime, nullable('Equals, to the millisecond.')) eq?: string | null;
  @Field(() => DateTime, nullable('Differs, or is empty.')) ne?: string | null;
  @Field(() => DateTime, nullable('Is later.')) gt?: string | null;
  @Field(() => DateTime, nullable('Is the same or later.')) gte?: string | null;
  @Field(() => DateTime, nullable('Is earlier.')) lt?: string | null;
  @Field(() => DateTime, nullable('Is the same or earlier.')) lte?: string | null;
  @Field(() => Boolean, nullable('Is empty or, with false, is not.')) isNull?: boolean | null;
}

@InputType('UserFilter', about(`All given conditions must hold. Filters nest ${MAX_FILTER_DEPTH} levels deep at most.`))
class UserFilterInput implements UserFilter {
  @Field(() => IdFilter, nullable('The id.')) id?: IdFilter | null;
  @Field(() => StringFilter, nullable('Compared without case.')) email?: StringFilter | null;
  @Field(() => StringFilter, nullable('Compared without case.')) username?: StringFilter | null;
  @Field(() => StringFilter, nullable('Compared as written.')) firstName?: StringFilter | null;
  @Field(() => StringFilter, nullable('Compared as written.')) lastName?: StringFilter | null;
  @Field(() => StringFilter, nullable('Compared as written.')) nickname?: StringFilter | null;
  @Field(() => StringFilter, nullable('Compared without spaces and punctuation.')) phone?: StringFilter | null;
  @Field(() => StringFilter, nullable('Compared without case.')) country?: StringFilter | null;
  @Field(() => StringFilter, nullable('Compared as written.')) department?: StringFilter | null;
  @Field(() => StringFilter, nullable('Compared as written.')) externalId?: StringFilter | null;
  @Field(() => UserStatus, nullable('Has this status.')) status?: UserStatus | null;
  @Field(() => ID, nullable('Is a member of this group.')) groupId?: string | null;
  @Field(() => ID, nullable('Holds this role app-wide, directly or through a group. Needs `access:read`.')) roleId?:
    string | null;
  @Field(() => Boolean, nullable('Has a verified email or, with false, has not.')) emailVerified?: boolean | null;
  @Field(() => Json, nullable('Contains this object.')) userMetadata?: unknown;
  @Field(() => Json, nullable('Contains this object.')) appMetadata?: unknown;
  @Field(() => DateTimeFilter, nullable('Empty for a user who has never logged in.'))
  lastLoginAt?: DateTimeFilter | null;
  @Field(() => DateTimeFilter, nullable('The time of creation.')) createdAt?: DateTimeFilter | null;
  @Field(() => DateTimeFilter, nullable('The time of the last change.')) updatedAt?: DateTimeFilter | null;
  @Field(() => DateTimeFilter, nullable('The time of deletion. Use it with `includeDeleted`.'))
  deletedAt?: DateTimeFilter | null;
  @Field(() => [UserFilterInput], nullable('All of these hold.')) and?: UserFilterInput[] | null;
  @Field(() => [UserFilterInput], nullable('At least one of these holds.')) or?: UserFilterInput[] | null;
  @Field(() => UserFilterInput, nullable('This does not hold, as when its field is empty.'))
  not?: UserFilterInput | null;
}

const FILTER = nullable('Only the users who meet these conditions.');
const SEARCH = nullable(
  `Every word must occur in a name, the username or the email. As a whole, it also finds an id, an external id or a phone number. ${SEARCH_RULE}`,
);

@ArgsType()
export class UserStreamArgs implements UserCriteria {
  @Field(() => UserFilterInput, FILTER) filter?: UserFilterInput | null;
  @Field(() => String, SEARCH) search?: string | null;
}

@ArgsType()
export class UsersArgs extends PageArgs implements UserListRequest {
  @Field(() => UserFilterInput, FILTER) filter?: UserFilterInput | null;
  @Field(() => String, SEARCH) search?: string | null;
  @Field(() => [UserOrderInput], nullable('The most significant field first.')) orderBy?: UserOrderInput[] | null;
  @Field(() => Boolean, nullable('Whether deleted users are listed too.')) includeDeleted?: boolean | null;
}

@ArgsType()
export class PublicUsersArgs extends PageArgs {
  @Field(() => String, nullable(`Every word must occur in a name or the username. ${SEARCH_RULE}`))
  search?: string | null;
}
