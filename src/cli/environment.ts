import { MODULES, type AppSettings } from '../app.js';
import { SetupError } from '../platform/errors.js';
import { loadEnvironment } from './variables.js';

export function loadSettings(): AppSettings {
  return MODULES.readSettings(loadEnvironment());
}

export function refuseInProduction(what: string, { allowProduction }: { allowProduction?: boolean }): void {
  if (loadSettings().isProduction && !allowProduction)
    throw new SetupError(`${what}, and NODE_ENV is production. Add --allow-production to do it anyway.`);
}
