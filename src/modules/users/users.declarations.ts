import { permission } from '../../kernel/permissions.js';
import { wholeNumber } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';

export const READ_USERS = permission('users:read', 'Reading and searching all users, their groups, and their changes');
export const WRITE_USERS = permission('users:write', 'Creating, changing, deleting, restoring and importing users');
export const ERASE_USERS = permission('users:erase', 'Erasing users');

export const userSettings = {
  BCRYPT_COST: wholeNumber(4, 16).prefault('12'),
};

export type UserSettings = SettingsOf<typeof userSettings>;
