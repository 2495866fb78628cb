import { ArgsType, Field, ID, Int, ObjectType, registerEnumType } from 'type-graphql';
import { DateTime } from '../../../platform/graphql/date-time.js';
import { about, nullable, plainType } from '../../../platform/graphql/describe.js';
import type { Instant } from '../../../platform/instant.js';
import { UserChangeKind, type Snapshot, type UserChange } from '../../changes/user-change.js';
import { UserSnapshotType } from '../users.types.js';
import { DEFAULT_FEED_PAGE, MAX_FEED_PAGE, type ChangeRequest, type FeedPage } from './user-changes.service.js';

registerEnumType(UserChangeKind, {
  name: 'UserChangeKind',
  description: 'What happened to a user.',
  valuesConfig: {
    CREATED: about('The user signed up, or was created or imported.'),
    UPDATED: about('A field or the password changed.'),
    DELETED: about('The user was deleted, and can be restored.'),
    RESTORED: about('A deleted user is live again.'),
    ERASED: about('The person was removed for good. Remove your copy too.'),
  },
});

@ObjectType('UserChange', plainType('One entry of the change log.'))
export class UserChangeType implements Omit<UserChange, 'position'> {
  @Field(() => String, about('Pass as `after` to go on after this change.'))
  cursor!: string;

  @Field(() => UserChangeKind, about('What happened.'))
  kind!: UserChangeKind;

  @Field(() => DateTime, about('When it happened. The order of the log is that of the commits, not of these times.'))
  occurredAt!: Instant;

  @Field(() => ID, about('The user who changed.'))
  userId!: string;

  @Field(() => Int, about("The user's version after this change. Apply only versions above the one you hold."))
  version!: number;

  @Field(() => UserSnapshotType, nullable('The user as this change left it. Null once the user has been erased.'))
  user!: Snapshot | null;

  @Field(() => [String], about('The fields that were set or altered, and `password` for a new password.'))
  changedFields!: string[];

  @Field(() => ID, nullable('The user or API key that made the change. Null for a sign-up and for the command line.'))
  actorId!: string | null;
}

@ArgsType()
export class ChangeArgs implements ChangeRequest {
  @Field(() => String, nullable('Only the changes after this cursor.'))
  after?: string | null;

  @Field(() => ID, nullable('Only the changes of this user.'))
  userId?: string | null;

  @Field(() => [UserChangeKind], nullable('Only the changes of these kinds.'))
  kinds?: UserChangeKind[] | null;
}

@ArgsType()
export class FeedArgs extends ChangeArgs {
  @Field(() => Int, nullable(`How many at most: ${DEFAULT_FEED_PAGE} by default, up to ${MAX_FEED_PAGE}.`))
  first?: number | null;
}

@ObjectType(plainType('A page of the change log.'))
export class UserChangePage implements FeedPage {
  @Field(() => [UserChangeType], about('The changes, oldest first.'))
  nodes!: UserChange[];

  @Field(() => String, about('Pass as `after` next time. Advances even when filters leave the page empty.'))
  cursor!: string;

  @Field(() => Boolean, about('Whether to ask again at once. It can be true of an empty page.'))
  hasMore!: boolean;
}
