import { z } from 'zod';
import type { RateLimit } from '../../platform/rate-limits.js';
import { onOrOff, url } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
const appPage = url('https://app.example.com/page', 'https', 'http');

export const mailSettings = {
  SMTP_URL: url('smtp://user:password@host:587', 'smtp', 'smtps').optional(),
  SMTP_REQUIRE_TLS: onOrOff.optional(),
  MAIL_FROM: z
    .string()
    .includes('@', 'must be an address, such as App <no-reply@example.com>')
    .prefault('Rollcall <rollcall@localhost>'),
  PASSWORD_RESET_URL: appPage.prefault('http://localhost:3000/reset-password'),
  EMAIL_VERIFICATION_URL: appPage.prefault('http://localhost:3000/verify-email'),
  EMAIL_CHANGE_UNDO_URL: appPage.optional(),
  EMAIL_RELEASE_URL: appPage.optional(),
};

export type MailSettings = SettingsOf<typeof mailSettings>;

export const NOTICES_TO_USER: RateLimit = { name: 'noticesToUser', tries: 20, minutes: 60 };
