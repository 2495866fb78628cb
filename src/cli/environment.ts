import { SetupError } from '../platform/errors.js';
import { readEnvFile } from '../platform/settings/env-file.js';
import { readSettings, type Environment, type Settings } from '../platform/settings/settings.js';

/** Flags win over the environment, which wins over .env. */
export function loadSettings(flags: Environment = {}): Settings {
  const given = [readEnvFile('.env'), process.env, flags].flatMap((variables) => Object.entries(variables));
  return readSettings(Object.fromEntries(given.filter(([, value]) => value !== undefined)));
}

export function refuseInProduction(what: string, { allowProduction }: { allowProduction?: boolean }): void {
  if (loadSettings().isProduction && !allowProduction)
    throw new SetupError(`${what}, and NODE_ENV is production. Add --allow-production to do it anyway.`);
}
