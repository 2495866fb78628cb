import { SetupError } from '../errors.js';
import type { Database } from './database.js';
import { applyMigrations, explainMigrationFailure, prepareSchema } from './migrate.js';
import { readMigrations, type Migration } from './migrations.js';
import { tablesOf } from './own-objects.js';

/** Throws what migrating would throw, as far as that shows without changing anything or holding a server up. */
export async function rehearseMigration({ driver, schema }: Database, applied: readonly Migration[]): Promise<void> {
  const rolledBack = new Error('Only a rehearsal');
  try {
    await driver.begin(async (tx) => {
      await prepareSchema(tx, schema);
      // Only a new database is rehearsed. An upgrade would lock tables that are in use, so just the role's rights are
      // checked.
      await applyMigrations(tx, schema, applied.length === 0 ? readMigrations() : []);
      const [foreign] = await tx`
        select from pg_class where oid in (select to_regclass(name) from unnest(${tablesOf(applied)}::text[]) name)
          and not (pg_has_role(relowner, 'usage') and has_schema_privilege(relnamespace, 'create')) limit 1`;
      throw foreign
        ? new SetupError(
            "Cannot migrate: the role in DATABASE_URL must own Rollcall's tables, and be allowed to create more. Run `rollcall migrate` as their owner.",
          )
        : rolledBack;
    });
  } catch (error) {
    if (error !== rolledBack) explainMigrationFailure(error);
  }
}
