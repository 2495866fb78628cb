import { oneOf } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';

export const directorySettings = {
  PUBLIC_DIRECTORY: oneOf('off', 'users', 'everyone').prefault('off'),
};

export type DirectorySettings = SettingsOf<typeof directorySettings>;
