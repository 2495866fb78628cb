import { chmod, mkdir } from 'node:fs/promises';
import { errorCode, SetupError } from '../errors.js';

/** A durable place for what PostgreSQL's account cannot reach elsewhere, as under root's home. */
export async function serviceFolder(): Promise<string> {
  const path = process.platform === 'darwin' ? '/Library/Application Support/rollcall' : '/var/lib/rollcall';
  try {
    const isNew = (await mkdir(path, { recursive: true })) !== undefined;
    if (isNew) await chmod(path, 0o755);
    return path;
  } catch (error) {
    throw new SetupError(
      `PostgreSQL cannot run as root, and ${path} is not writable (${errorCode(error) ?? 'unknown error'}). ` +
        'Run Rollcall as an ordinary user, or set DATABASE_URL.',
    );
  }
}
