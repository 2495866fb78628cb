import { onOrOff } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
import type { MailSettings } from '../mail/mail.declarations.js';

export const pageSettings = {
  ACCOUNT_PAGES: onOrOff.prefault('true'),
};

export type PageSettings = SettingsOf<typeof pageSettings> & MailSettings;
