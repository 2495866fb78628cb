import { sql } from 'drizzle-orm';
import { EVERYONE_HAS_CHANGED } from '../modules/access/access-changes.js';
import { ADMINISTRATOR_ROLE_ID } from '../modules/access/roles.table.js';
import { AFTER_RESET, RENEW_EPOCH } from '../modules/changes/log-state.js';
import { DatabaseUrl } from '../platform/database/database-url.js';
import { withoutTimeouts } from '../platform/database/migrate.js';
import { readMigrations } from '../platform/database/migrations.js';
import { tablesOf } from '../platform/database/own-objects.js';
import { quoted } from '../platform/database/quoted.js';
import { replacingRows } from '../platform/database/replace-rows.js';
import { loadSettings, refuseInProduction } from './environment.js';
import { ensureAdministrator } from './first-administrator.js';
import { print } from './output.js';
import { confirm } from './prompt.js';
import { withApp } from './with-app.js';

/** A running server goes on using these. */
const KEPT = ['signing_keys', 'roles', 'change_log', 'installation'];

export async function resetDatabase(flags: { yes?: boolean; allowProduction?: boolean }): Promise<void> {
  refuseInProduction('A reset deletes all data', flags);
  const { DATABASE_URL, DATA_DIR } = loadSettings();

  await confirm(
    `This deletes every user and all of Rollcall's other data in ${DatabaseUrl.parse(DATABASE_URL ?? '')?.place ?? DATA_DIR}.`,
    flags,
  );

  await withApp(async (app) => {
    const tables = tablesOf(readMigrations());
    await app.database.driver.begin(async (tx) => {
      await withoutTimeouts(tx);
      await replacingRows(tx, tables, async () => {
        await tx.unsafe(`truncate ${quoted(tables.filter((name) => !KEPT.includes(name)))}`);
        await tx`delete from roles where id <> ${ADMINISTRATOR_ROLE_ID}`;
        await tx.unsafe(`${AFTER_RESET}; ${EVERYONE_HAS_CHANGED}`);
      });
    });
    print('The database is empty.');
    for (const { afterReset } of app.parts) await afterReset?.();
    await ensureAdministrator(app);
  });
}

/** Cursors from before a restore name changes that the database may no longer have. */
export async function renewEpoch(flags: { yes?: boolean }): Promise<void> {
  await confirm('This expires every change cursor, and stops every webhook and consumer until it is moved.', flags);
  await withApp(({ database, accessChanges }) =>
    database.transaction(async (tx) => {
      await tx.execute(sql.raw(RENEW_EPOCH));
      await accessChanges.record(tx, 'everyone');
    }),
  );
  print('The change log has a new epoch. Its readers will be told to resync.');
}
