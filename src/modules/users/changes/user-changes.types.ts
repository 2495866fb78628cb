import { ArgsType, Field, ID, Int, ObjectType, registerEnumType } from 'type-graphql';
import { about, nullable } from '../../../platform/graphql/describe.js';
import type { Change } from '../../changes/change.js';
import type { FeedPage } from '../../changes/changes.service.js';
import { ChangeRangeArgs, changeType, FeedPageBase, FIRST_CHANGES } from '../../changes/changes.types.js';
import type { User } from '../user.js';
import { UserSnapshotType } from '../users.types.js';
import { KIND_DESCRIPTIONS, UserChangeKind } from './user-change.js';
import type { UserChangeRequest } from './user-changes.service.js';

registerEnumType(UserChangeKind, {
  name: 'UserChangeKind',
  description: 'What happened to a user.',
  valuesConfig: Object.fromEntries(Object.entries(KIND_DESCRIPTIONS).map(([kind, text]) => [kind, about(text)])),
});

@ObjectType('UserChange', changeType('A user was created, updated, deleted, restored or erased.'))
export class UserChangeType {
  @Field(() => UserChangeKind, about('What happened.'))
  kind!: UserChangeKind;

  @Field(() => ID, about('The user who changed.'))
  userId!: string;

  @Field(() => Int, about("The user's version after this change. Apply only versions above the one you hold."))
  version!: number;

  @Field(() => UserSnapshotType, nullable('The user as this change left it. Null once the user has been erased.'))
  user!: User | null;

  @Field(() => [String], about('The fields that were set or altered, and `password` for a new password.'))
  changedFields!: string[];
}

@ArgsType()
export class UserChangedArgs extends ChangeRangeArgs implements UserChangeRequest {
  @Field(() => [UserChangeKind], nullable('Only the changes of these kinds.'))
  kinds?: UserChangeKind[] | null;
}

@ArgsType()
export class UserChangesArgs extends UserChangedArgs {
  @Field(() => Int, FIRST_CHANGES)
  first?: number | null;
}

@ObjectType(about("A page of users' changes."))
export class UserChangePage extends FeedPageBase implements FeedPage {
  @Field(() => [UserChangeType], about('The changes, oldest first.'))
  nodes!: Change[];
}
