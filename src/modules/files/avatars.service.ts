import { sql } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import type { Transaction } from '../../platform/database/database.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import { accept, type Maybe, Refusal, required, uuid } from '../../platform/validation.js';
import type { AvatarUrls } from '../users/avatar-urls.js';
import { avatarUrlRule } from '../users/user-rules.js';
import type { UserObserver, UserWrite } from '../users/user-observer.js';
import type { User } from '../users/user.js';
import { WRITE_USERS } from '../users/users.declarations.js';
import type { UsersService } from '../users/users.service.js';
import { users } from '../users/users.table.js';
import type { FilesService } from './files.service.js';
import { files } from './files.table.js';

export const isAvatar = sql`exists (select from ${users} where ${users.id} = ${files.ownerId} and ${users.avatarUrl} like '%/files/' || ${files.id})`;

export interface AvatarSource {
  imageId?: Maybe<string>;
  url?: Maybe<string>;
}

export class AvatarsService implements UserObserver {
  constructor(private readonly deps: { users: UsersService; files: FilesService; avatarUrls: AvatarUrls }) {}

  async set(actor: Actor, userId: string, { imageId, url }: AvatarSource): Promise<User> {
    authorize(actor, WRITE_USERS, { owner: userId });
    const { avatarUrls } = this.deps;
    return this.deps.users.change(actor, userId, async (user, tx) => {
      if (imageId == null) return { avatarUrl: avatarUrls.stored(accept({ url: required(avatarUrlRule)(url) }).url) };
      const accepted = accept({
        // The picture is of the user, so it goes when that user is erased, whoever uploaded it.
        imageId: await this.deps.files.attach(tx, actor, imageId, user.id),
        url: url == null || new Refusal(inputMessages.notTogetherWith('imageId')),
      });
      return { avatarUrl: avatarUrls.pathOf(accepted.imageId) };
    });
  }

  async clear(actor: Actor, userId: string): Promise<User> {
    authorize(actor, WRITE_USERS, { owner: userId });
    return this.deps.users.change(actor, userId, () => ({ avatarUrl: null }));
  }

  async userChanged(tx: Transaction, { before, after }: UserWrite): Promise<void> {
    const id = uuid(before.avatarUrl?.split('/files/').at(-1) ?? '');
    if (typeof id === 'string' && before.avatarUrl !== after.avatarUrl) await this.deps.files.release(tx, id);
  }
}
