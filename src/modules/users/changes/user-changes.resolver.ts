import { Args, Ctx, Query, Resolver, Subscription } from 'type-graphql';
import type { Actor } from '../../../kernel/actor.js';
import { about } from '../../../platform/graphql/describe.js';
import { pageLength, Price } from '../../../platform/graphql/price.js';
import { stream } from '../../../platform/graphql/stream.js';
import type { UserChange } from '../../changes/user-change.js';
import { DEFAULT_FEED_PAGE, MAX_FEED_PAGE, type FeedPage, type UserChangesService } from './user-changes.service.js';
import { ChangeArgs, FeedArgs, UserChangePage, UserChangeType } from './user-changes.types.js';

@Resolver()
export class UserChangesResolver {
  constructor(private readonly services: { userChanges: UserChangesService }) {}

  @Query(
    () => String,
    about(
      'The present end of the change log, for any user or API key. Take it before reading, then subscribe after it.',
    ),
  )
  changeCursor(@Ctx('actor') actor: Actor): Promise<string> {
    return this.services.userChanges.cursor(actor);
  }

  @Query(
    () => UserChangePage,
    about(
      'The change log, oldest first. Without `after`, from the oldest change kept. Needs `users:read`, or `userId` set to oneself.',
    ),
  )
  @Price({ length: pageLength(DEFAULT_FEED_PAGE, MAX_FEED_PAGE) })
  userChanges(@Ctx('actor') actor: Actor, @Args(() => FeedArgs) request: FeedArgs): Promise<FeedPage> {
    return this.services.userChanges.feed(actor, request);
  }

  @Subscription(
    () => UserChangeType,
    stream(
      'Changes in log order. With `after`, first everything since that cursor, then live, with no gap and no repeat. ' +
        'Needs `users:read`, or `userId` set to oneself.',
    ),
  )
  userChanged(
    @Ctx('actor') actor: Actor,
    @Args(() => ChangeArgs) request: ChangeArgs,
  ): Promise<AsyncIterableIterator<UserChange>> {
    return this.services.userChanges.subscribe(actor, request);
  }
}
