import { readEnvFile } from '../platform/settings/env-file.js';
import { readSettings, type Environment, type Settings } from '../platform/settings/settings.js';

/** Flags win over the environment, which wins over .env. */
export function loadSettings(flags: Environment = {}): Settings {
  const given = [readEnvFile('.env'), process.env, flags].flatMap((variables) => Object.entries(variables));
  return readSettings(Object.fromEntries(given.filter(([, value]) => value !== undefined)));
}
