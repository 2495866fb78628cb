import { resolve } from 'node:path';
import { z } from 'zod';
import { parseRange } from '../addresses.js';
import { DatabaseUrl, settingsIn } from '../database/database-url.js';
import { SetupError } from '../errors.js';
import { LANGUAGES } from '../messages/languages.js';
import {
  duration,
  formerKeys,
  listOf,
  oneOf,
  onOrOff,
  origin,
  parsed,
  processCount,
  secret,
  url,
  wholeNumber,
} from './setting-types.js';

/** Every setting is described in docs/settings.md; a test keeps the two in step. */
const settingTypes = {
  HOST: z.string().prefault('127.0.0.1'),
  PORT: wholeNumber(0, 65535).prefault('4000'),
  OPS_PORT: wholeNumber(0, 65535).prefault('9464'),
  PROCESSES: processCount.prefault('1'),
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
  TRUSTED_PROXIES: listOf('addresses or ranges, such as 10.0.0.0/8', parseRange),
  CORS_ORIGINS: listOf('origins, such as https://app.example.com, or *', origin),
  RATE_LIMITS: onOrOff.prefault('on'),
  SOCKETS_PER_CALLER: wholeNumber(1, 1_000_000).prefault('100'),
  STRANGER_REQUESTS_PER_MINUTE: wholeNumber(1, 100_000_000).prefault('3000'),
  APP_NAME: z.string().prefault('Rollcall'),
  DEFAULT_LANGUAGE: oneOf(...LANGUAGES).prefault('en'),
  WEBSOCKET_PING_INTERVAL: duration.prefault('30s'),
  LOG_LEVEL: oneOf('debug', 'info', 'warn', 'error', 'silent').prefault('info'),
  LOG_FILE: z.string().optional(),
  LOG_FORMAT: oneOf('json', 'pretty').optional(),
};

export type Environment = Readonly<Record<string, string | undefined>>;

/** How each setting is read, by the name of its environment variable. */
export type SettingTypes = Readonly<Record<string, z.ZodType>>;

type ValuesOf<Types extends SettingTypes> = { readonly [Name in keyof Types]: z.output<Types[Name]> };

/** The settings that belong to no module. Durations are in milliseconds. */
export type Settings = ValuesOf<typeof settingTypes> & { readonly isProduction: boolean };

/** Those, and a module's own. */
export type SettingsOf<Types extends SettingTypes> = Settings & ValuesOf<Types>;

/** A sentence for each combination that is wrong, or false. A setting that could not be read is absent from `settings`. */
export type FindConflicts<Values> = (
  settings: Partial<Values>,
  isGiven: (name: keyof Values) => boolean,
) => (string | false | undefined)[];

export interface SettingGroup {
  settings?: SettingTypes;
  conflicts?: FindConflicts<Record<string, unknown>>;
}

const conflicts: FindConflicts<Settings> = ({ isProduction, PORT, OPS_PORT }, isGiven) => [
  isProduction && !isGiven('SECRET_KEY') && 'SECRET_KEY is required in production; `openssl rand -base64 32` makes one',
  isGiven('TLS_CERT_FILE') !== isGiven('TLS_KEY_FILE') && 'TLS_CERT_FILE and TLS_KEY_FILE must be set together',
  Boolean(PORT) && PORT === OPS_PORT && 'PORT and OPS_PORT must differ',
];

export function allSettingTypes(modules: readonly SettingGroup[]): SettingTypes {
  return Object.fromEntries(
    [settingTypes, ...modules.map(({ settings = {} }) => settings)].flatMap((types) => Object.entries(types)),
  );
}

/** Throws one error that lists every problem. An empty variable counts as unset. */
export function readSettings(environment: Environment, modules: readonly SettingGroup[] = []): Settings {
  const fromUrl = settingsIn(environment.DATABASE_URL?.trim());
  const given = (name: string): string | undefined => environment[name]?.trim() || fromUrl[name];
  const settings: Record<string, unknown> = { isProduction: given('NODE_ENV') === 'production' };
  const problems: string[] = [];

  for (const [name, type] of Object.entries(allSettingTypes(modules))) {
    const result = type.safeParse(given(name));
    if (result.success) settings[name] = result.data;
    else problems.push(...result.error.issues.map((issue) => `${name} ${issue.message}`));
  }
  for (const find of [conflicts, ...modules.map((module) => module.conflicts)]) {
    const found = find?.(settings, (name) => given(name) !== undefined) ?? [];
    problems.push(...found.filter((conflict) => typeof conflict === 'string'));
  }

  if (problems.length > 0) {
    const list = problems.map((problem) => `\n  - ${problem}`).join('');
    throw new SetupError(`Correct these settings, in the environment or in .env:${list}`);
  }
  return settings as Settings;
}
