import type { RateLimit } from '../../platform/rate-limits.js';
import { wholeNumber } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';

export const fileSettings = {
  FILE_QUOTA_MB: wholeNumber(0, 1_000_000).prefault('100'),
};

export type FileSettings = SettingsOf<typeof fileSettings>;

export const UPLOADS_OF_USER: RateLimit = { name: 'uploadsOfUser', tries: 100, minutes: 10 };
