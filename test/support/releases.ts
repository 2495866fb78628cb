import { join } from 'node:path';
import { pino } from 'pino';
import { openBackup } from '../../src/platform/database/backup.js';
import { Database } from '../../src/platform/database/database.js';
import { restoreBackup } from '../../src/platform/database/restore.js';
import { readSettings } from '../../src/platform/settings/settings.js';
import { createDatabase } from './database.js';

export const RELEASED = 'test/compatibility/released';

/** The URL of a new database with the content of a backup, migrated to today's tables. */
export async function openBackupAsDatabase(path: string) {
  const url = await createDatabase({ empty: true });
  const database = await Database.open(url, readSettings({}), pino({ level: 'silent' }));
  try {
    await restoreBackup(database, await openBackup(path), async () => undefined);

    return url;
  } finally {
    await database.close();
  }
}

export const openRelease = (version: string) => openBackupAsDatabase(join(RELEASED, version, 'database.gz'));
