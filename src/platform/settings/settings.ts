import { resolve } from 'node:path';
import { z } from 'zod';
import { parseRange } from '../addresses.js';
import { DatabaseUrl, settingsIn } from '../database/database-url.js';
import { SetupError } from '../errors.js';
import { LANGUAGES } from '../messages/languages.js';
import {
  countryOrAll,
  duration,
  formerKeys,
  listOf,
  oneOf,
  onOrOff,
  origin,
  parsed,
  secret,
  url,
  webhookSecret,
  wholeNumber,
} from './setting-types.js';

const appPage = url('https://app.example.com/page', 'https', 'http');

/** Every setting is described in docs/settings.md; a test keeps the two in step. */
export const settingTypes = {
  HOST: z.string().prefault('127.0.0.1'),
  PORT: wholeNumber(0, 65535).prefault('4000'),
  OPS_PORT: wholeNumber(0, 65535).prefault('9464'),
  PUBLIC_URL: url('https://users.example.com', 'https', 'http').optional(),
  TLS_CERT_FILE: z.string().optional(),
  TLS_KEY_FILE: z.string().optional(),
  SHUTDOWN_DELAY: duration.optional(),
  SHUTDOWN_TIMEOUT: duration.prefault('20s'),
  DATA_DIR: z
    .string()
    .transform((path) => resolve(path))
    .prefault('.rollcall'),
  POSTGRES_BIN_DIR: z.string().optional(),
  DATABASE_URL: parsed(
    'a URL such as postgres://user:password@host:5432/rollcall, with special characters percent-encoded',
    (text) => DatabaseUrl.parse(text) && text,
  ).optional(),
  DATABASE_SCHEMA: parsed('a name of up to 63 letters, digits, _ and -, such as rollcall', (text) =>
    /^(?!pg_)[\w-]{1,63}$/.test(text) ? text : undefined,
  ).prefault('public'),
  DATABASE_POOL_SIZE: wholeNumber(4, 500).prefault('10'),
  DATABASE_TLS: oneOf('off', 'require', 'verify').optional(),
  DATABASE_CA_FILE: z.string().optional(),
  DATABASE_PGBOUNCER: onOrOff.prefault('false'),
  STATEMENT_TIMEOUT: duration.prefault('15s'),
  REDIS_URL: url('redis://host:6379', 'redis', 'rediss').optional(),
  SECRET_KEY: secret.optional(),
  FORMER_SECRET_KEYS: formerKeys,
  ADMIN_EMAIL: z.string().optional(),
  ADMIN_PASSWORD: z.string().optional(),
  SIGNUP: oneOf('open', 'challenge', 'closed').prefault('open'),
  SIGNUP_CHALLENGE_EFFORT: wholeNumber(1, 1_000_000).prefault('5000'),
  SIGNUP_COUNTRIES: listOf('ISO country codes, such as CH,LI, or *', countryOrAll, 'CH'),
  GEOIP_PROVIDER: oneOf('offline', 'ipapi').prefault('offline'),
  GEOIP_DATABASE: z.string().optional(),
  IPAPI_URL: url('https://ipapi.co', 'https', 'http').prefault('https://ipapi.co'),
  IPAPI_KEY: z.string().optional(),
  TRUSTED_PROXIES: listOf('addresses or ranges, such as 10.0.0.0/8', parseRange),
  CORS_ORIGINS: listOf('origins, such as https://app.example.com, or *', origin),
  RATE_LIMITS: onOrOff.prefault('on'),
  SOCKETS_PER_CALLER: wholeNumber(1, 1_000_000).prefault('100'),
  STRANGER_REQUESTS_PER_MINUTE: wholeNumber(1, 100_000_000).prefault('3000'),
  APP_NAME: z.string().prefault('Rollcall'),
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
  BCRYPT_COST: wholeNumber(4, 16).prefault('12'),
  ACCESS_TOKEN_LIFETIME: duration.prefault('15m'),
  REFRESH_TOKEN_LIFETIME: duration.prefault('30d'),
  TOKEN_ISSUER: z.string().prefault('rollcall'),
  DEFAULT_LANGUAGE: oneOf(...LANGUAGES).prefault('en'),
  PUBLIC_DIRECTORY: oneOf('off', 'users', 'everyone').prefault('off'),
  FILE_QUOTA_MB: wholeNumber(0, 1_000_000).prefault('100'),
  FOODS_PER_USER: wholeNumber(0, 100_000_000).prefault('2000'),
  QUOTES_PER_USER: wholeNumber(0, 100_000_000).prefault('2000'),
  SESSIONS_PER_USER: wholeNumber(1, 1_000_000).prefault('200'),
  TARIFF_FILE: z.string().optional(),
  AUDIT_RETENTION: duration.prefault('90d'),
  CHANGE_RETENTION: duration.prefault('30d'),
  WEBHOOK_URLS: listOf('http or https URLs', (item) => (/^https?:\/\/./i.test(item) ? item : undefined)),
  WEBHOOK_SECRET: webhookSecret.optional(),
  WEBHOOK_ALLOW_PRIVATE: onOrOff.prefault('false'),
  WEBHOOK_TIMEOUT: duration.prefault('10s'),
  WEBSOCKET_PING_INTERVAL: duration.prefault('30s'),
  LOG_LEVEL: oneOf('debug', 'info', 'warn', 'error', 'silent').prefault('info'),
  LOG_FILE: z.string().optional(),
  LOG_FORMAT: oneOf('json', 'pretty').optional(),
};

type Name = keyof typeof settingTypes;

export type Environment = Readonly<Record<string, string | undefined>>;

/** Keyed by environment variable. Durations are in milliseconds. */
export type Settings = { readonly [N in Name]: z.output<(typeof settingTypes)[N]> } & {
  readonly isProduction: boolean;
};

/** A setting that could not be read is absent from `settings`. */
function conflictsIn(settings: Partial<Settings>, isGiven: (name: Name) => boolean): string[] {
  const { isProduction = false, BCRYPT_COST = Infinity, PORT, OPS_PORT } = settings;
  const conflicts: [boolean, string][] = [
    [
      isProduction && !isGiven('SECRET_KEY'),
      'SECRET_KEY is required in production; `openssl rand -base64 32` makes one',
    ],
    [isProduction && BCRYPT_COST < 10, 'BCRYPT_COST must be 10 or more in production'],
    [
      isProduction && isGiven('ADMIN_EMAIL') !== isGiven('ADMIN_PASSWORD'),
      'ADMIN_EMAIL and ADMIN_PASSWORD must be set together in production',
    ],
    [
      isGiven('WEBHOOK_URLS') && !isGiven('WEBHOOK_SECRET'),
      'WEBHOOK_SECRET is required with WEBHOOK_URLS; `echo whsec_$(openssl rand -base64 32)` makes one',
    ],
    ...(['MAIL_FROM', 'PASSWORD_RESET_URL', 'EMAIL_VERIFICATION_URL'] as const).map((name): [boolean, string] => [
      isProduction && isGiven('SMTP_URL') && !isGiven(name),
      `${name} is required with SMTP_URL in production`,
    ]),
    [isGiven('TLS_CERT_FILE') !== isGiven('TLS_KEY_FILE'), 'TLS_CERT_FILE and TLS_KEY_FILE must be set together'],
    [Boolean(PORT) && PORT === OPS_PORT, 'PORT and OPS_PORT must differ'],
  ];
  return conflicts.filter(([applies]) => applies).map(([, message]) => message);
}

/** Throws one error that lists every problem. An empty variable counts as unset. */
export function readSettings(environment: Environment): Settings {
  const fromUrl = settingsIn(environment.DATABASE_URL?.trim());
  const given = (name: string): string | undefined => environment[name]?.trim() || fromUrl[name];
  const settings: Record<string, unknown> = { isProduction: given('NODE_ENV') === 'production' };
  const problems: string[] = [];

  for (const [name, type] of Object.entries(settingTypes)) {
    const result = type.safeParse(given(name));
    if (result.success) settings[name] = result.data;
    else problems.push(...result.error.issues.map((issue) => `${name} ${issue.message}`));
  }
  problems.push(...conflictsIn(settings, (name) => given(name) !== undefined));

  if (problems.length > 0) {
    const list = problems.map((problem) => `\n  - ${problem}`).join('');
    throw new SetupError(`Correct these settings, in the environment or in .env:${list}`);
  }
  return settings as Settings;
}
