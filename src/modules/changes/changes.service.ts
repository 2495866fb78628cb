import type { Actor } from '../../kernel/actor.js';
import type { Declared } from '../../kernel/module.js';
import { requireToken } from '../../kernel/permissions.js';
import { accept, integer, optional, someOf, uuid, type Checked, type Maybe } from '../../platform/validation.js';
import { cursorAt, cursorExpired, logPlace, type LogPlace } from './change-cursor.js';
import type { ChangeLog } from './change-log.js';
import type { Change, ChangeFilter } from './change.js';
import { reaches } from './log-state.js';
import { readableChanges } from './readable-changes.js';
import type { Sequencer } from './sequencer.js';
import { Subscriber } from './subscriber.js';
import type { Tail } from './tail.js';

export const DEFAULT_FEED_PAGE = 100;
export const MAX_FEED_PAGE = 1000;

export interface ChangeRequest {
  after?: Maybe<string>;
  first?: Maybe<number>;
  userId?: Maybe<string>;
  types?: Maybe<string[]>;
}

export interface FeedPage {
  nodes: Change[];
  cursor: string;
  hasMore: boolean;
}

interface Range {
  after: LogPlace | null;
  first: number | null;
  userId: string | null;
}

interface Reading {
  after: LogPlace | null;
  first: number;
  filter: ChangeFilter;
}

/** The arguments that every way to read the log has. */
export function checkRange({ after, first, userId }: ChangeRequest): Checked<Range> {
  return {
    after: optional(logPlace)(after),
    first: optional(integer(1, MAX_FEED_PAGE))(first),
    userId: optional(uuid)(userId),
  };
}

/** The log for callers: by the page, or as a stream. */
export class ChangesService {
  constructor(private readonly deps: { changeLog: ChangeLog; sequencer: Sequencer; tail: Tail; declared: Declared }) {}

  async cursor(actor: Actor): Promise<string> {
    requireToken(actor);
    await this.deps.sequencer.catchUp();
    return this.deps.changeLog.endCursor();
  }

  async feed(actor: Actor, request: ChangeRequest): Promise<FeedPage> {
    const { after, first, filter } = this.admit(actor, request);
    await this.deps.sequencer.catchUp();
    const { changes, next, hasMore } = await this.deps.changeLog.read(after, filter, first);
    return { nodes: changes, cursor: cursorAt(next), hasMore };
  }

  async subscribe(actor: Actor, request: ChangeRequest): Promise<AsyncIterableIterator<Change>> {
    const { after, filter } = this.admit(actor, request);
    if (!after) await this.deps.sequencer.catchUp();
    const state = await this.deps.changeLog.state();
    if (after && !reaches(state, after, filter)) throw cursorExpired();
    return new Subscriber(this.deps, state.history, after?.position ?? state.head, filter);
  }

  /** For `personalData`. It checks no permission. */
  async *about(id: string, types: readonly string[]): AsyncGenerator<Change[]> {
    const { changeLog, sequencer } = this.deps;
    await sequencer.catchUp();
    for (let after: LogPlace | null = null, hasMore = true; hasMore;) {
      const page = await changeLog.read(after, { types: [], ofUser: { id, types } }, DEFAULT_FEED_PAGE);
      yield page.changes;
      ({ next: after, hasMore } = page);
    }
  }

  private admit(actor: Actor, request: ChangeRequest): Reading {
    requireToken(actor);
    const { after, first, userId, types } = accept({ ...checkRange(request), types: someOf(request.types) });
    const filter = readableChanges(actor, this.deps.declared.changeTypes, types, userId);
    return { after, first: first ?? DEFAULT_FEED_PAGE, filter };
  }
}
