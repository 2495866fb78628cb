import { Field, ID, ObjectType } from 'type-graphql';
import { DateTime } from '../../../platform/graphql/date-time.js';
import { about, nullable } from '../../../platform/graphql/describe.js';
import type { Instant } from '../../../platform/instant.js';
import { changeType } from '../../changes/changes.types.js';
import type { Role, RoleGrant } from '../roles.table.js';
import { RoleGrantType, RoleType } from '../roles.types.js';

@ObjectType(changeType('A group was created, updated or deleted.'))
export class GroupChange {
  @Field(() => ID, about('The group.'))
  groupId!: string;

  @Field(() => String, about('Its name, as it was then.'))
  name!: string;

  @Field(() => String, nullable('Its description, as it was then.'))
  description!: string | null;

  @Field(() => DateTime, about('When the group was created.'))
  createdAt!: Instant;
}

@ObjectType(changeType('A user joined or left a group.'))
export class MembershipChange {
  @Field(() => ID, about('The group.'))
  groupId!: string;

  @Field(() => ID, about('The user.'))
  userId!: string;

  @Field(() => DateTime, about('When the user joined.'))
  createdAt!: Instant;
}

@ObjectType(changeType('A role was created, updated or deleted.'))
export class RoleChange {
  @Field(() => RoleType, about('As it was then.'))
  role!: Role;
}

@ObjectType(changeType('A role was granted or revoked.'))
export class GrantChange {
  @Field(() => RoleGrantType, about('Once its user has been erased, a `resource` that the app named reads `erased`.'))
  grant!: RoleGrant;
}
