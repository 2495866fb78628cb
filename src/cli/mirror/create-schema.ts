import type { Sql } from 'postgres';
import { onlyRow } from '../../platform/database/only-row.js';
import { SetupError } from '../../platform/errors.js';
import { SCHEMA } from './layout.js';
import { takeLock } from './locks.js';

const ONE_ROW = 'id boolean primary key default true check (id)';

const BOOKKEEPING = `
  create table ${SCHEMA}.state (${ONE_ROW}, cursor text, synced_at timestamptz, layout text);
  create table ${SCHEMA}.lease (${ONE_ROW}, holder uuid, expires_at timestamptz not null default '-infinity');
  insert into ${SCHEMA}.state default values;
  insert into ${SCHEMA}.lease default values`;

/** Makes the schema, and the tables that copies need in order to take turns. */
export async function createSchema(sql: Sql): Promise<void> {
  await sql.begin('isolation level read committed', async (tx) => {
    // A copy that freezes here must not keep the others from starting.
    await tx.unsafe("set local idle_in_transaction_session_timeout = '5s'");
    await takeLock(tx, 'creating');
    const { hasSchema, tables } = onlyRow(
      await tx.unsafe<{ hasSchema: boolean; tables: string[] }[]>(`
        select exists (select from pg_namespace where nspname = '${SCHEMA}') as "hasSchema",
               array(select tablename::text from pg_tables where schemaname = '${SCHEMA}') as tables`),
    );
    if (tables.includes('state') && tables.includes('lease')) return;
    if (tables.length > 0)
      throw new SetupError(`The schema ${SCHEMA} has tables, but is not a mirror. Rename or drop that schema.`);
    // `if not exists` would need the right to create a schema even where it exists.
    if (!hasSchema) await tx.unsafe(`create schema ${SCHEMA}`);
    await tx.unsafe(BOOKKEEPING).simple();
  });
}
