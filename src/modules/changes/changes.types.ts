import { ArgsType, Field, ID, Int, InterfaceType, ObjectType, type ClassType } from 'type-graphql';
import type { Declared } from '../../kernel/module.js';
import { DateTime } from '../../platform/graphql/date-time.js';
import { about, nullable } from '../../platform/graphql/describe.js';
import { openEnum } from '../../platform/graphql/open-enum.js';
import type { Instant } from '../../platform/instant.js';
import type { Change } from './change.js';
import { DEFAULT_FEED_PAGE, MAX_FEED_PAGE, type ChangeRequest, type FeedPage } from './changes.service.js';
import type { ReaderFork } from './kept-places.js';

export const ChangeTypeEnum = openEnum('ChangeType', 'What happened. Later releases may add values.');

let changeTypes: Declared['changeTypes'] = {};

/** Tells the schema the types of change that the modules have declared. */
export function listChangeTypes(declared: Declared): void {
  ({ changeTypes } = declared);
  ChangeTypeEnum.fill(Object.entries(changeTypes).map(([name, { description }]) => [name, description]));
}

@InterfaceType('Change', {
  description: 'An entry of the change log. All types share one order and one kind of cursor.',
  resolveType: ({ type }: Change) => changeTypes[type]?.shownAs,
})
export class ChangeInterface implements Omit<Change, 'position' | 'userId'> {
  @Field(() => String, about('Pass as `after` to go on after this change.'))
  cursor!: string;

  @Field(() => ChangeTypeEnum.type, about('What happened.'))
  type!: string;

  @Field(() => DateTime, about('When it happened. The order of the log is that of the commits, not of these times.'))
  occurredAt!: Instant;

  @Field(() => ID, nullable('The user or API key that made the change. Null for a stranger and for the command line.'))
  actorId!: string | null;
}

/** The options of a GraphQL type that shows changes. */
export function changeType(description: string): ReturnType<typeof about> & { implements: ClassType } {
  return { ...about(description), implements: ChangeInterface };
}

@ArgsType()
export class ChangeRangeArgs implements ChangeRequest {
  @Field(() => String, nullable('Only the changes after this cursor.'))
  after?: string | null;

  @Field(() => ID, nullable('Only the changes of this user.'))
  userId?: string | null;
}

@ArgsType()
export class ChangedArgs extends ChangeRangeArgs {
  @Field(() => [ChangeTypeEnum.type], nullable('Only these types. If omitted, all that the caller may read.'))
  types?: string[] | null;
}

export const FIRST_CHANGES = nullable(`How many at most: ${DEFAULT_FEED_PAGE} by default, up to ${MAX_FEED_PAGE}.`);

@ArgsType()
export class ChangesArgs extends ChangedArgs {
  @Field(() => Int, FIRST_CHANGES)
  first?: number | null;
}

@ObjectType(about('What every page of the change log has.'))
export class FeedPageBase implements Omit<FeedPage, 'nodes'> {
  @Field(() => String, about('Pass as `after` next time. Advances even when filters leave the page empty.'))
  cursor!: string;

  @Field(() => Boolean, about('Whether to ask again at once.'))
  hasMore!: boolean;
}

@ObjectType(about('A page of the change log.'))
export class ChangePage extends FeedPageBase implements FeedPage {
  @Field(() => [ChangeInterface], about('The changes, oldest first.'))
  nodes!: Change[];
}

@ObjectType(
  'LogFork',
  about('A restore or a failover. The reader may have had changes that the database has lost since.'),
)
export class ForkType implements Omit<ReaderFork, 'position'> {
  @Field(() => String, about('The last place that the lost history and the present one share.'))
  cursor!: string;

  @Field(() => DateTime, about('When Rollcall noticed it.'))
  noticedAt!: Instant;

  @Field(() => Boolean, about('Whether the reader is sent nothing after it, because of STOP_AT_FORK.'))
  isStopping!: boolean;
}

/** Counting a long lag takes some milliseconds. */
export const LAG_COST = 50;
