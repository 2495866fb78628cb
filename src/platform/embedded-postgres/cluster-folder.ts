import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { rememberValue } from '../data-dir.js';
import { SetupError } from '../errors.js';
import { canReach, giveTo, runAs, type Account } from './account.js';
import { serviceFolder } from './service-folder.js';

const LOCATION_FILE = 'postgres-location';

async function chooseFolder(account: Account, dataDir: string): Promise<string> {
  const record = join(dataDir, LOCATION_FILE);
  const inside = join(dataDir, 'postgres');
  const isRecorded = existsSync(record);
  if (!isRecorded && (existsSync(inside) || (await canReach(account, dataDir)))) return inside;

  const fresh = isRecorded ? '' : join(await serviceFolder(), `database-${randomUUID()}`);
  const folder = await rememberValue(dataDir, LOCATION_FILE, () => fresh);
  if (isRecorded && !existsSync(folder)) {
    throw new SetupError(
      `The embedded database should be in ${folder}, which is missing or out of this user's reach. ` +
        `Bring it back, or delete ${record} to start with an empty database.`,
    );
  }
  return folder;
}

/** The folder of the embedded database, owned by the account that runs it. */
export async function clusterFolder(account: Account, dataDir: string): Promise<string> {
  const folder = await chooseFolder(account, dataDir);
  await mkdir(folder, { recursive: true, mode: 0o700 });

  const { uid: owner } = await stat(folder);
  if (account && owner === 0) {
    // New, or copied here by root.
    await giveTo(account, folder);
    await runAs(null, 'chown', ['-R', `${account.uid}:${account.gid}`, folder]);
  } else if (owner !== (account?.uid ?? process.getuid?.() ?? owner)) {
    throw new SetupError(
      `${folder} belongs to uid ${owner}. Run Rollcall as the user who made it, or change DATA_DIR.`,
    );
  }

  if (!(await canReach(account, folder))) {
    throw new SetupError(
      `PostgreSQL runs unprivileged and cannot reach ${folder}. Move that folder to a place such as /var/lib/rollcall, ` +
        `and write its new path into ${join(dataDir, LOCATION_FILE)}.`,
    );
  }
  return realpath(folder);
}
