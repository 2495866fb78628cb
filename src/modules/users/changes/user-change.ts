import { sql } from 'drizzle-orm';
import type { ChangeType } from '../../../kernel/module.js';
import type { Presenter } from '../../changes/change-log.js';
import type { NewChange } from '../../changes/change-recorder.js';
import type { AvatarUrls } from '../avatar-urls.js';
import type { User } from '../user.js';
import { READ_USERS } from '../users.declarations.js';
import { asLogged, type LoggedUser, withMetadata } from './logged-user.js';

export enum UserChangeKind {
  CREATED = 'CREATED',
  UPDATED = 'UPDATED',
  DELETED = 'DELETED',
  RESTORED = 'RESTORED',
  ERASED = 'ERASED',
}

export const KIND_DESCRIPTIONS: Record<UserChangeKind, string> = {
  CREATED: 'A user signed up, or was created or imported.',
  UPDATED: "A user's field or password changed.",
  DELETED: 'A user was deleted, and can be restored.',
  RESTORED: 'A deleted user is live again.',
  ERASED: 'A person was removed for good. Remove your copy too.',
};

export const typeOfKind = (kind: string): string => `USER_${kind}`;

export const userChangeTypes: Record<string, ChangeType> = Object.fromEntries(
  Object.entries(KIND_DESCRIPTIONS).map(([kind, description]) => [
    typeOfKind(kind),
    { description, shownAs: 'UserChange', permission: READ_USERS, isAboutUser: true },
  ]),
);

export const USER_CHANGE_TYPES = Object.keys(userChangeTypes);

/** The data of a change of an erased user. */
export const WITHOUT_USER = sql`data || '{"user": null}'`;

/** `user` is as the change left it. */
export function userChange(
  kind: UserChangeKind,
  user: User,
  changedFields: readonly string[],
  occurredAt = user.updatedAt,
): NewChange<string> {
  const data = {
    kind,
    version: user.version,
    user: kind === UserChangeKind.ERASED ? null : asLogged(user),
    changedFields,
  };
  return { type: typeOfKind(kind), userId: user.id, data, occurredAt };
}

export function userChangePresenter(avatarUrls: AvatarUrls): Presenter {
  return (data: { user?: LoggedUser | null }) =>
    data.user ? { ...data, user: withMetadata(avatarUrls.shownIn(data.user)) } : data;
}
