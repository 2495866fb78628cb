import type { Actor } from '../access/actor.js';
import { authorize, requireSignIn } from '../access/permissions.js';
import { accept, optional, Refusal, uuid, type Maybe } from '../platform/validation.js';
import { cursorExpired, logPlace } from './change-cursor.js';
import { reaches, type ChangeLog } from './change-log.js';
import type { Sequencer } from './sequencer.js';
import { Subscriber } from './subscriber.js';
import type { Tail } from './tail.js';
import type { UserChange, UserChangeKind } from './user-change.js';

export interface ChangeRequest {
  after?: Maybe<string>;
  userId?: Maybe<string>;
  kinds?: Maybe<UserChangeKind[]>;
}

/** An empty list would match nothing, for ever and silently. */
export const someKinds = optional((kinds: UserChangeKind[]) =>
  kinds.length > 0 ? [...new Set(kinds)] : new Refusal((m) => m.emptyList),
);

export class ChangesService {
  constructor(private readonly deps: { changeLog: ChangeLog; sequencer: Sequencer; tail: Tail }) {}

  async cursor(actor: Actor): Promise<string> {
    requireSignIn(actor);
    await this.deps.sequencer.settled();
    return this.deps.changeLog.endCursor();
  }

  async subscribe(actor: Actor, request: ChangeRequest): Promise<AsyncIterableIterator<UserChange>> {
    authorize(actor, 'users:read', { owner: request.userId });
    const { after, ...filter } = accept({
      after: optional(logPlace)(request.after),
      userId: optional(uuid)(request.userId),
      kinds: someKinds(request.kinds),
    });

    if (!after) await this.deps.sequencer.settled();
    const state = await this.deps.changeLog.state();
    if (after && !reaches(state, after)) throw cursorExpired();
    return new Subscriber(this.deps, after ?? { epoch: state.epoch, position: state.head }, filter);
  }
}
