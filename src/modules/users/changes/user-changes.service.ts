import type { Actor } from '../../../kernel/actor.js';
import type { Declared } from '../../../kernel/module.js';
import { authorize } from '../../../kernel/permissions.js';
import { accept, instant, someOf, type Maybe } from '../../../platform/validation.js';
import type { ChangeLog } from '../../changes/change-log.js';
import type { Change } from '../../changes/change.js';
import { checkRange, type ChangeRequest, type ChangesService, type FeedPage } from '../../changes/changes.service.js';
import { READ_USERS } from '../users.declarations.js';
import { typeOfKind, USER_CHANGE_TYPES, type UserChangeKind } from './user-change.js';

export interface UserChangeRequest extends Omit<ChangeRequest, 'types'> {
  kinds?: Maybe<UserChangeKind[]>;
}

function byType(actor: Actor, request: UserChangeRequest): ChangeRequest {
  authorize(actor, READ_USERS, { owner: request.userId });
  const { kinds } = accept({ ...checkRange(request), kinds: someOf(request.kinds) });
  return { ...request, types: kinds?.map(typeOfKind) ?? USER_CHANGE_TYPES };
}

/** The changes of users alone, chosen by kind. */
export class UserChangesService {
  constructor(private readonly deps: { changes: ChangesService; changeLog: ChangeLog; declared: Declared }) {}

  async feed(actor: Actor, request: UserChangeRequest): Promise<FeedPage> {
    return this.deps.changes.feed(actor, byType(actor, request));
  }

  async subscribe(actor: Actor, request: UserChangeRequest): Promise<AsyncIterableIterator<Change>> {
    return this.deps.changes.subscribe(actor, byType(actor, request));
  }

  cursorAt(actor: Actor, time: string): Promise<string> {
    authorize(actor, READ_USERS);
    return this.deps.changeLog.cursorBefore(accept({ time: instant(time) }).time);
  }

  personalData(userId: string): object {
    const { changes, declared } = this.deps;
    const otherTypes = Object.keys(declared.changeTypes).filter((type) => !USER_CHANGE_TYPES.includes(type));
    return { changes: changes.about(userId, USER_CHANGE_TYPES), otherChanges: changes.about(userId, otherTypes) };
  }
}
