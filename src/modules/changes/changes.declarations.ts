import { duration } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';

export const changeSettings = {
  CHANGE_RETENTION: duration.prefault('30d'),
};

export type ChangeSettings = SettingsOf<typeof changeSettings>;
