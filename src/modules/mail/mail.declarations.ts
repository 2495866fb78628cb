import { z } from 'zod';
import type { MailTemplate } from '../../kernel/module.js';
import type { RateLimit } from '../../platform/rate-limits.js';
import { onOrOff, parsed, url } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';

export const appPage = url('https://app.example.com/page', 'https', 'http');

/** The # is optional, since it begins a comment in .env. */
const color = parsed('a color of six hexadecimal digits, such as 2563eb', (text) =>
  /^#?[\da-f]{6}$/i.test(text) ? `#${text.slice(-6).toLowerCase()}` : undefined,
);

export const mailSettings = {
  SMTP_URL: url('smtp://user:password@host:587', 'smtp', 'smtps').optional(),
  SMTP_REQUIRE_TLS: onOrOff.optional(),
  MAIL_FROM: z
    .string()
    .includes('@', 'must be an address, such as App <no-reply@example.com>')
    .prefault('Rollcall <rollcall@localhost>'),
  MAIL_TEMPLATES_DIR: z.string().optional(),
  APP_LOGO_URL: url('https://app.example.com/logo.png', 'https', 'http').optional(),
  APP_COLOR: color.prefault('2563eb'),
  PASSWORD_RESET_URL: appPage.optional(),
  EMAIL_VERIFICATION_URL: appPage.optional(),
  EMAIL_CHANGE_UNDO_URL: appPage.optional(),
  EMAIL_RELEASE_URL: appPage.optional(),
};

export type MailSettings = SettingsOf<typeof mailSettings>;

export const NOTICES_TO_USER: RateLimit = { name: 'noticesToUser', tries: 20, minutes: 60 };

export const NOTICE_MAIL: MailTemplate = { name: 'security-notice' };

/** The other links can do without a setting. */
export const REQUIRED_PAGES = ['PASSWORD_RESET_URL', 'EMAIL_VERIFICATION_URL'] as const;
