import type { Actor } from '../../../kernel/actor.js';
import { authorize, requireToken } from '../../../kernel/permissions.js';
import { accept, integer, optional, someOf, uuid, type Maybe } from '../../../platform/validation.js';
import { cursorAt, cursorExpired, logPlace, type LogPlace } from '../../changes/change-cursor.js';
import { reaches, type ChangeLog } from '../../changes/change-log.js';
import type { Sequencer } from '../../changes/sequencer.js';
import { Subscriber } from '../../changes/subscriber.js';
import type { Tail } from '../../changes/tail.js';
import type { ChangeFilter, UserChange, UserChangeKind } from '../../changes/user-change.js';
import { READ_USERS } from '../users.declarations.js';

export const DEFAULT_FEED_PAGE = 100;
export const MAX_FEED_PAGE = 1000;

export interface ChangeRequest {
  after?: Maybe<string>;
  first?: Maybe<number>;
  userId?: Maybe<string>;
  kinds?: Maybe<UserChangeKind[]>;
}

export interface FeedPage {
  nodes: UserChange[];
  cursor: string;
  hasMore: boolean;
}

function admit(actor: Actor, request: ChangeRequest): ChangeFilter & { after: LogPlace | null; first: number | null } {
  authorize(actor, READ_USERS, { owner: request.userId });
  return accept({
    after: optional(logPlace)(request.after),
    first: optional(integer(1, MAX_FEED_PAGE))(request.first),
    userId: optional(uuid)(request.userId),
    kinds: someOf(request.kinds),
  });
}

export class UserChangesService {
  constructor(private readonly deps: { changeLog: ChangeLog; sequencer: Sequencer; tail: Tail }) {}

  async cursor(actor: Actor): Promise<string> {
    requireToken(actor);
    await this.deps.sequencer.catchUp();
    return this.deps.changeLog.endCursor();
  }

  async feed(actor: Actor, request: ChangeRequest): Promise<FeedPage> {
    const { after, first, ...filter } = admit(actor, request);
    await this.deps.sequencer.catchUp();
    const { changes, next, hasMore } = await this.deps.changeLog.read(after, filter, first ?? DEFAULT_FEED_PAGE);
    return { nodes: changes, cursor: cursorAt(next), hasMore };
  }

  async subscribe(actor: Actor, request: ChangeRequest): Promise<AsyncIterableIterator<UserChange>> {
    const { after, userId, kinds } = admit(actor, request);
    if (!after) await this.deps.sequencer.catchUp();
    const state = await this.deps.changeLog.state();
    if (after && !reaches(state, after)) throw cursorExpired();
    return new Subscriber(this.deps, after ?? { epoch: state.epoch, position: state.head }, { userId, kinds });
  }

  personalData(userId: string): object {
    return { changes: this.changesOf(userId) };
  }

  private async *changesOf(userId: string): AsyncGenerator<UserChange[]> {
    const { changeLog, sequencer } = this.deps;
    await sequencer.catchUp();
    for (let after: LogPlace | null = null, hasMore = true; hasMore;) {
      const page = await changeLog.read(after, { userId, kinds: null }, DEFAULT_FEED_PAGE);
      yield page.changes;
      ({ next: after, hasMore } = page);
    }
  }
}
