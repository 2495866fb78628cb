import { Args, Ctx, Query, Resolver, Subscription } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { about } from '../../platform/graphql/describe.js';
import { pageLength, Price } from '../../platform/graphql/price.js';
import { stream } from '../../platform/graphql/stream.js';
import type { Change } from './change.js';
import { DEFAULT_FEED_PAGE, MAX_FEED_PAGE, type ChangesService, type FeedPage } from './changes.service.js';
import { ChangedArgs, ChangeInterface, ChangePage, ChangesArgs } from './changes.types.js';

const WHO_MAY =
  'Each type needs its permission, but users can read what is about themselves. Naming a type that the caller may not read is FORBIDDEN.';

@Resolver()
export class ChangesResolver {
  constructor(private readonly services: { changes: ChangesService }) {}

  @Query(
    () => String,
    about(
      'The present end of the change log, for any user or API key. Take it before reading, then subscribe after it.',
    ),
  )
  changeCursor(@Ctx('actor') actor: Actor): Promise<string> {
    return this.services.changes.cursor(actor);
  }

  @Query(
    () => ChangePage,
    about(`The change log, oldest first. Without \`after\`, from the oldest change kept. ${WHO_MAY}`),
  )
  @Price({ length: pageLength(DEFAULT_FEED_PAGE, MAX_FEED_PAGE) })
  changes(@Ctx('actor') actor: Actor, @Args(() => ChangesArgs) request: ChangesArgs): Promise<FeedPage> {
    return this.services.changes.feed(actor, request);
  }

  @Subscription(
    () => ChangeInterface,
    stream(
      `Changes in log order. With \`after\`, first everything since that cursor, then live, with no gap and no repeat. ${WHO_MAY}`,
    ),
  )
  changed(
    @Ctx('actor') actor: Actor,
    @Args(() => ChangedArgs) request: ChangedArgs,
  ): Promise<AsyncIterableIterator<Change>> {
    return this.services.changes.subscribe(actor, request);
  }
}
