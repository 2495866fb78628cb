import { chmod, mkdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { errorCode, SetupError } from '../../errors.js';
import { canReach, postgresAccount } from '../account.js';
import { serviceFolder } from '../service-folder.js';

async function makeFolder(path: string): Promise<string> {
  try {
    const isNew = (await mkdir(path, { recursive: true })) !== undefined;
    if (isNew) await chmod(path, 0o755);
    return path;
  } catch (error) {
    throw new SetupError(
      `Cannot keep downloads in ${path} (${errorCode(error) ?? 'unknown error'}). ` +
        'Set XDG_CACHE_HOME to a folder that this user can write to, or install PostgreSQL.',
    );
  }
}

/** Where downloads are kept for every DATA_DIR of this user. Root's home is closed to the account that runs them. */
export async function cacheFolder(): Promise<string> {
  const account = postgresAccount();
  const { XDG_CACHE_HOME = '' } = process.env;
  if (isAbsolute(XDG_CACHE_HOME)) {
    const chosen = await makeFolder(join(XDG_CACHE_HOME, 'rollcall'));
    if (await canReach(account, chosen)) return chosen;
  }
  return makeFolder(account ? join(await serviceFolder(), 'cache') : join(homedir(), '.cache/rollcall'));
}
