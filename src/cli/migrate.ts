import { migrate, migrationStatus } from '../platform/database/migrate.js';
import { report, type JsonFlag } from './output.js';
import { withDatabase } from './with-app.js';

export async function runMigrations(flags: JsonFlag): Promise<void> {
  const applied = await withDatabase((database) => migrate(database));
  report(flags, { applied }, applied.length === 0 ? 'The database is up to date.' : `Applied ${applied.join(', ')}.`);
}

export async function showMigrations(flags: JsonFlag): Promise<void> {
  const status = await withDatabase(({ driver, schema }) => migrationStatus(driver, schema));
  const [applied = [], pending = []] = [status.applied, status.pending].map((migrations) =>
    migrations.map(({ name }) => name),
  );
  report(
    flags,
    { applied, pending },
    [...applied.map((name) => `applied  ${name}`), ...pending.map((name) => `pending  ${name}`)].join('\n'),
  );
}
