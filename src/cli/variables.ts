import { readEnvFile } from '../platform/settings/env-file.js';
import type { Environment } from '../platform/settings/settings.js';

/** Compose can pass .env on without touching its dollar signs, but it then leaves the quotes and comments in too. */
function ownEnvironment(): Environment {
  if (process.env.ROLLCALL_RAW_ENV !== 'true') return process.env;
  const unquoted = (value = ''): string =>
    /^\s*(["'])(.*)\1\s*(#.*)?$/s.exec(value)?.[2] ?? value.replace(/\s+#.*/, '');
  return Object.fromEntries(
    Object.entries(process.env).map(([name, value]) => [name, name === 'SECRET_KEY' ? value : unquoted(value)]),
  );
}

/** Flags win over the environment, which wins over .env. */
export function loadEnvironment(flags: Environment = {}): Environment {
  const given = [readEnvFile('.env'), ownEnvironment(), flags].flatMap((variables) => Object.entries(variables));
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}
