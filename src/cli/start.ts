import { SetupError } from '../platform/errors.js';
import { readSettings, type Environment, type Settings } from '../platform/settings/settings.js';
import { loadEnvironment } from './variables.js';

export interface ServeFlags {
  host?: string;
  port?: string;
  opsPort?: string;
}

/** Null for one process. Also null for faulty settings, since `serve` lists them together with those of the modules. */
function settingsOfSeveral(environment: Environment): Settings | null {
  if (environment.PROCESSES === undefined) return null;
  try {
    const settings = readSettings(environment);
    return settings.PROCESSES > 1 ? settings : null;
  } catch (error) {
    if (error instanceof SetupError) return null;
    throw error;
  }
}

/** Finds out what this process is before it loads the modules, which a primary does without. */
export async function start(flags: ServeFlags): Promise<void> {
  if (process.env.ROLLCALL_MEMBER === 'true' && process.send)
    return (await import('./processes/member.js')).serveAsMember((await import('./serve.js')).serve);

  const environment = loadEnvironment({ HOST: flags.host, PORT: flags.port, OPS_PORT: flags.opsPort });
  const settings = settingsOfSeveral(environment);
  if (settings) return (await import('./processes/primary.js')).runPrimary(settings, environment);
  return (await import('./serve.js')).serve(environment);
}
