import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { MODULES } from '../app.js';
import { EVERYONE_HAS_CHANGED } from '../modules/access/access-changes.js';
import { AFTER_RESTORE } from '../modules/changes/log-state.js';
import { openBackup, writeBackup } from '../platform/database/backup.js';
import { DatabaseUrl } from '../platform/database/database-url.js';
import { migrationStatus } from '../platform/database/migrate.js';
import { restoreBackup } from '../platform/database/restore.js';
import { countUnderFormerKeys } from '../platform/database/sealed-columns.js';
import { SetupError } from '../platform/errors.js';
import { GENERATED_KEY_FILE, secretKeyOf } from '../platform/platform.js';
import { SecretBox } from '../platform/secrets.js';
import { loadSettings } from './environment.js';
import { print, tell, writeLongOutput } from './output.js';
import { confirm } from './prompt.js';
import { withDatabase } from './with-app.js';

const keyCheckOf = (secretKey: string): string => new SecretBox(secretKey).keyFor('backup check');

export async function backUp(path: string): Promise<void> {
  await withDatabase(async (database, { settings, signal }) => {
    if ((await migrationStatus(database.driver, database.schema)).applied.length === 0)
      throw new SetupError('The database is empty. Check DATA_DIR and DATABASE_URL.');
    const secretKey = await secretKeyOf(settings);
    const key = {
      keyCheck: keyCheckOf(secretKey),
      ...(settings.SECRET_KEY === undefined && { generatedKey: secretKey }),
    };
    await writeLongOutput(path, (output) => writeBackup(database, output, key, signal));
  });
  tell('The backup is complete. It holds password hashes and secrets, so keep it private.');
}

export async function restore(path: string, flags: { yes?: boolean }): Promise<void> {
  const { DATABASE_URL, DATA_DIR, SECRET_KEY } = loadSettings();
  const backup = await openBackup(path);
  const { keyCheck, generatedKey } = backup.header;
  await confirm(
    `This replaces all of Rollcall's data in ${DatabaseUrl.parse(DATABASE_URL ?? '')?.place ?? DATA_DIR} by the backup's.`,
    flags,
  );

  await withDatabase(async (database, { settings }) => {
    const ownKey = await secretKeyOf(settings);
    const hasKey = [ownKey, ...settings.FORMER_SECRET_KEYS].some((key) => keyCheckOf(key) === keyCheck);
    const adoptedKey = hasKey || SECRET_KEY !== undefined ? undefined : generatedKey;
    if (!hasKey && adoptedKey === undefined)
      throw new SetupError(
        'Set SECRET_KEY to the key that the backup was made under, or list that key in FORMER_SECRET_KEYS. Unset SECRET_KEY if the key was generated.',
      );

    await restoreBackup(database, backup, async (tx) => {
      // A backup from the middle of a change of key needs both keys.
      await countUnderFormerKeys(
        tx,
        new SecretBox(adoptedKey ?? ownKey, settings.FORMER_SECRET_KEYS),
        MODULES.declared.sealedColumns,
      );
      await tx.unsafe(`${AFTER_RESTORE}; ${EVERYONE_HAS_CHANGED}`);
    });
    if (adoptedKey !== undefined) await writeFile(join(DATA_DIR, GENERATED_KEY_FILE), `${adoptedKey}\n`);
    print(
      `Restored, with a new epoch of the change log.${hasKey ? '' : ' If a server is running, restart it: the generated key has changed.'}`,
    );
  });
}
