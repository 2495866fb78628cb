import type { TransactionSql } from 'postgres';
import type { CopiedTable } from '../../modules/snapshot/copied-tables.js';
import { quoted } from '../../platform/database/quoted.js';
import { blankOf, columnsBesideKey, live, REMOVED_AT, type Place } from './layout.js';

/** By the names of the columns. */
export type Row = Record<string, unknown>;

/** A foreign key of any kind, a cascade that breaks a constraint further on, or a trigger that objects. */
const APP_REFUSES = 'integrity_constraint_violation or plpgsql_error';

const SETTING = 'rollcall.keys';

function listOf(alias: string, names: readonly string[]): string {
  return names.map((name) => `${alias}.${quoted([name])}`).join(', ');
}

export function sameKey({ key }: CopiedTable, one: string, other: string): string {
  return `(${listOf(one, key)}) = (${listOf(other, key)})`;
}

/** The rows in an expression that gives JSON text, as something to select from. */
export function rowsIn(table: CopiedTable, text = '$1::text'): string {
  return `json_populate_recordset(null::${live(table)}, ${text}::json)`;
}

/** Inserts the rows of `source` that are new, and updates those that differ. The others are not even locked. */
export async function writeFrom(
  tx: TransactionSql,
  table: CopiedTable,
  place: Place,
  source: string,
  parameters: string[] = [],
): Promise<void> {
  const all = table.columns.map(({ name }) => name);
  const others = columnsBesideKey(table).map(({ name }) => name);
  const values = `(${listOf('given', others)}, null::timestamptz)`;
  await tx.unsafe(
    `with updated as (
       update ${place(table)} own set (${quoted(others)}, ${REMOVED_AT}) = ${values} from ${source} given
       where ${sameKey(table, 'own', 'given')} and (${listOf('own', [...others, REMOVED_AT])}) is distinct from ${values}
     )
     insert into ${place(table)} (${quoted(all)}) select ${quoted(all)} from ${source} given
     where not exists (select from ${place(table)} own where ${sameKey(table, 'own', 'given')})`,
    parameters,
  );
}

/**
 * Deletes the rows whose keys the query gives, and blanks and marks each one that the app does not let go. It runs in
 * PostgreSQL, so that a refusal costs neither a round trip nor a line in the database's log.
 */
export async function removeSelected(
  tx: TransactionSql,
  table: CopiedTable,
  place: Place,
  keys: string,
): Promise<void> {
  const blanks = columnsBesideKey(table).map((column) => `${quoted([column.name])} = ${blankOf(column)}`);
  const isGone = sameKey(table, 'own', 'gone');
  await tx.unsafe(`
    do $$ declare gone record; begin
      delete from ${place(table)} where (${quoted(table.key)}) in (${keys});
    exception when ${APP_REFUSES} then
      for gone in ${keys} loop
        begin
          delete from ${place(table)} own where ${isGone};
        exception when ${APP_REFUSES} then
          update ${place(table)} own set ${blanks.join(', ')}, ${REMOVED_AT} = now()
          where ${isGone} and ${REMOVED_AT} is null;
        end;
      end loop;
    end $$`);
}

export function writeRows(tx: TransactionSql, table: CopiedTable, place: Place, rows: Row[]): Promise<void> {
  return writeFrom(tx, table, place, rowsIn(table), [JSON.stringify(rows)]);
}

export async function removeRows(tx: TransactionSql, table: CopiedTable, place: Place, rows: Row[]): Promise<void> {
  // A DO block takes no parameters.
  await tx.unsafe(`select from set_config('${SETTING}', $1, true)`, [JSON.stringify(rows, table.key)]);
  const keys = `select ${quoted(table.key)} from ${rowsIn(table, `current_setting('${SETTING}')`)}`;
  await removeSelected(tx, table, place, keys);
}
