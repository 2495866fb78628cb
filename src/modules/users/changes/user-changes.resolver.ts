import { Arg, Args, Ctx, Query, Resolver, Subscription } from 'type-graphql';
import type { Actor } from '../../../kernel/actor.js';
import { DateTime } from '../../../platform/graphql/date-time.js';
import { about } from '../../../platform/graphql/describe.js';
import { pageLength, Price } from '../../../platform/graphql/price.js';
import { stream } from '../../../platform/graphql/stream.js';
import type { Change } from '../../changes/change.js';
import { DEFAULT_FEED_PAGE, MAX_FEED_PAGE, type FeedPage } from '../../changes/changes.service.js';
import type { UserChangesService } from './user-changes.service.js';
import { UserChangedArgs, UserChangePage, UserChangesArgs, UserChangeType } from './user-changes.types.js';

@Resolver()
export class UserChangesResolver {
  constructor(private readonly services: { userChanges: UserChangesService }) {}

  @Query(
    () => UserChangePage,
    about(
      'The changes of users, oldest first. Without `after`, from the oldest change kept. Needs `users:read`, or `userId` set to oneself.',
    ),
  )
  @Price({ length: pageLength(DEFAULT_FEED_PAGE, MAX_FEED_PAGE) })
  userChanges(@Ctx('actor') actor: Actor, @Args(() => UserChangesArgs) request: UserChangesArgs): Promise<FeedPage> {
    return this.services.userChanges.feed(actor, request);
  }

  @Query(
    () => String,
    about('A cursor from which to read all the changes since a time, as far as they are kept. Needs `users:read`.'),
  )
  // It walks the log from its start.
  @Price({ cost: 30_000 })
  changeCursorAt(
    @Ctx('actor') actor: Actor,
    @Arg('time', () => DateTime, about('Since when.')) time: string,
  ): Promise<string> {
    return this.services.userChanges.cursorAt(actor, time);
  }

  @Subscription(
    () => UserChangeType,
    stream(
      'The changes of users, in log order. With `after`, first everything since that cursor, then live, with no gap and no repeat. ' +
        'Needs `users:read`, or `userId` set to oneself.',
    ),
  )
  userChanged(
    @Ctx('actor') actor: Actor,
    @Args(() => UserChangedArgs) request: UserChangedArgs,
  ): Promise<AsyncIterableIterator<Change>> {
    return this.services.userChanges.subscribe(actor, request);
  }
}
