import validator from 'validator';
import { z } from 'zod';
import type { RateLimit } from '../../platform/rate-limits.js';
import { listOf, oneOf, url, wholeNumber } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';

function countryOrAll(text: string): string | undefined {
  return text === '*' || validator.isISO31661Alpha2(text) ? text.toUpperCase() : undefined;
}

export const signUpSettings = {
  SIGNUP: oneOf('open', 'challenge', 'closed').prefault('open'),
  SIGNUP_CHALLENGE_EFFORT: wholeNumber(1, 1_000_000).prefault('5000'),
  SIGNUP_COUNTRIES: listOf('ISO country codes, such as CH,LI, or *', countryOrAll, 'CH'),
  GEOIP_PROVIDER: oneOf('offline', 'ipapi').prefault('offline'),
  GEOIP_DATABASE: z.string().optional(),
  IPAPI_URL: url('https://ipapi.co', 'https', 'http').prefault('https://ipapi.co'),
  IPAPI_KEY: z.string().optional(),
};

export type SignUpSettings = SettingsOf<typeof signUpSettings>;

export const SIGN_UPS_FROM_ADDRESS: RateLimit = { name: 'signUpsFromAddress', tries: 30, minutes: 10 };
