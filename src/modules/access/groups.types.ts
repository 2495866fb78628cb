import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf, PageArgs } from '../../platform/graphql/connection.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { DonePayload } from '../../platform/graphql/payload.js';
import type { Instant } from '../../platform/instant.js';
import { MAX_DESCRIPTION, MAX_NAME, type NamedInput } from './access-rules.js';
import { MAX_MEMBERS_AT_ONCE } from './groups.service.js';
import type { Group } from './groups.table.js';
import type { NameSearch } from './name-search.js';

const NAME_RULE = `Unique without regard to case, at most ${MAX_NAME} characters.`;

/** What groups and roles have in common. */
@ObjectType(about('Something with a name.'))
export class NamedType implements Group {
  @Field(() => ID, about('A UUID.'))
  id!: string;

  @Field(() => String, about(NAME_RULE))
  name!: string;

  @Field(() => String, nullable('What it is for.'))
  description!: string | null;

  @Field(() => DateTime, about('When it was created.'))
  createdAt!: Instant;
}

@ObjectType('Group', about('A set of users. A role that is granted to it reaches all of them.'))
export class GroupType extends NamedType {}

@ObjectType(about('A page of groups.'))
export class GroupConnection extends connectionOf('Group', () => GroupType) {}

@ObjectType(about('The result of a mutation of one group.'))
export class GroupPayload extends DonePayload {
  @Field(() => GroupType, nullable('The group as the mutation left it. Null when there are errors.'))
  group?: Group;
}

@InputType()
class DescriptionField implements NamedInput {
  @Field(() => String, nullable(`What it is for, in at most ${MAX_DESCRIPTION} characters.`))
  description?: string | null;
}

@InputType(about('A new group.'))
export class CreateGroupInput extends DescriptionField {
  @Field(() => String, about(NAME_RULE))
  name!: string;
}

@InputType(about('The fields to change. An omitted field stays as it is.'))
export class UpdateGroupInput extends DescriptionField {
  @Field(() => String, nullable(NAME_RULE))
  name?: string | null;
}

@ArgsType()
export class GroupIdArgs {
  @Field(() => ID, about("The group's id."))
  id!: string;
}

@ArgsType()
export class MembersArgs {
  @Field(() => ID, about("The group's id."))
  groupId!: string;

  @Field(() => [ID], about(`At most ${MAX_MEMBERS_AT_ONCE} users. Those who need no change are passed over.`))
  userIds!: string[];
}

@ArgsType()
export class NameSearchArgs extends PageArgs implements NameSearch {
  @Field(() => String, nullable('Only those whose name has this text in it. Ignores case and accents.'))
  search?: string | null;
}
