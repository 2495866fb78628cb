import { duration, onOrOff } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';

export const changeSettings = {
  CHANGE_RETENTION: duration.prefault('30d'),
  STOP_AT_FORK: onOrOff.prefault('false'),
};

export type ChangeSettings = SettingsOf<typeof changeSettings>;
