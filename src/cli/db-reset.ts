import { sql } from 'drizzle-orm';
import { ADMINISTRATOR_ROLE_ID } from '../access/roles.table.js';
import { RENEW_EPOCH } from '../changes/change-log.js';
import { tablesOf } from '../platform/database/backup.js';
import { takeLock } from '../platform/database/locks.js';
import { loadSettings, refuseInProduction } from './environment.js';
import { ensureAdministrator } from './first-administrator.js';
import { print } from './output.js';
import { confirm } from './prompt.js';
import { withApp } from './with-app.js';

/** A running server goes on using these. */
const KEPT = ['signing_keys', 'roles', 'change_log'];

export async function resetDatabase(flags: { yes?: boolean; allowProduction?: boolean }): Promise<void> {
  refuseInProduction('A reset deletes all data', flags);
  const { DATABASE_URL, DATA_DIR } = loadSettings();
  const url = DATABASE_URL === undefined ? null : new URL(DATABASE_URL);
  await confirm(`This deletes every user and all other data in ${url ? url.host + url.pathname : DATA_DIR}.`, flags);

  await withApp(async (app) => {
    const tables = (await tablesOf(app.database.driver)).map(({ name }) => name).filter((name) => !KEPT.includes(name));
    await app.database.withoutTimeout(async (tx) => {
      await takeLock(tx, 'changeLog');
      await tx.execute(
        sql`truncate ${sql.join(
          tables.map((name) => sql.identifier(name)),
          sql`, `,
        )}`,
      );
      await tx.execute(sql`delete from roles where id <> ${ADMINISTRATOR_ROLE_ID}`);
      await tx.execute(sql.raw(`${RENEW_EPOCH}, head = 0, pruned_through = 0`));
      await app.accessChanges.record(tx, 'everyone');
    });
    print('The database is empty.');
    await app.declaredWebhooks.start();
    await ensureAdministrator(app);
  });
}

/** Cursors from before a restore name changes that the database may no longer have. */
export async function renewEpoch(flags: { yes?: boolean }): Promise<void> {
  await confirm('This expires every change cursor, and disables every webhook until it is replayed.', flags);
  await withApp(({ database, accessChanges }) =>
    database.transaction(async (tx) => {
      await tx.execute(sql.raw(RENEW_EPOCH));
      await accessChanges.record(tx, 'everyone');
    }),
  );
  print('The change log has a new epoch. Its readers will be told to resync.');
}
