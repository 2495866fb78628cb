import type { TransactionSql } from 'postgres';
import { COPIED_TABLES, type CopiedColumn, type CopiedTable } from '../../modules/snapshot/copied-tables.js';
import { quoted } from '../../platform/database/quoted.js';
import { blankOf, isEnum, live, REMOVED_AT, SCHEMA, typeOf } from './layout.js';

/** Stored, because a copy of another release may have had the lease, and has then kept other columns up to date. */
const LAYOUT = COPIED_TABLES.map(({ name, columns }) => `${name}(${columns.map((each) => each.name).join()})`).join();

function declarationOf(column: CopiedColumn): string {
  return `${quoted([column.name])} ${typeOf(column)}${column.definition.notNull ? ' not null' : ''}`;
}

/** There is no foreign key and no unique index but the primary key, so rows can arrive in any order. */
function creationOf(table: CopiedTable): string[] {
  const { columns, key } = table;
  const references = columns.filter(({ name, definition }) => definition.getSQLType() === 'uuid' && name !== key[0]);
  const declarations = [...columns.map(declarationOf), `${REMOVED_AT} timestamp(3) with time zone`];
  return [
    `create table ${live(table)} (${declarations.join(', ')}, primary key (${quoted(key)}))`,
    `create index on ${live(table)} (${REMOVED_AT}) where ${REMOVED_AT} is not null`,
    ...references.map(({ name }) => `create index on ${live(table)} (${quoted([name])})`),
  ];
}

function additionOf(table: CopiedTable, column: CopiedColumn): string[] {
  const filling = column.definition.notNull ? blankOf(column) : 'null';
  return [
    `alter table ${live(table)} add ${declarationOf(column)} default ${filling}`,
    `alter table ${live(table)} alter ${quoted([column.name])} drop default`,
  ];
}

async function missingTypes(tx: TransactionSql): Promise<string[]> {
  const statements: string[] = [];
  for (const column of COPIED_TABLES.flatMap(({ columns }) => columns).filter(isEnum)) {
    const known = await tx.unsafe<{ label: string }[]>(
      'select enumlabel as label from pg_enum where enumtypid = to_regtype($1)',
      [typeOf(column)],
    );
    const missing = (column.definition.enumValues ?? [])
      .filter((value) => !known.some(({ label }) => label === value))
      .map((value) => `'${value}'`);
    if (known.length === 0) statements.push(`create type ${typeOf(column)} as enum (${missing.join(', ')})`);
    else statements.push(...missing.map((value) => `alter type ${typeOf(column)} add value ${value}`));
  }
  return statements;
}

async function missingColumns(tx: TransactionSql, table: CopiedTable): Promise<string[]> {
  const known = await tx.unsafe<{ name: string }[]>(
    'select attname as name from pg_attribute where attrelid = to_regclass($1)',
    [live(table)],
  );
  if (known.length === 0) return creationOf(table);
  return table.columns
    .filter((column) => !known.some(({ name }) => name === column.name))
    .flatMap((column) => additionOf(table, column));
}

/** Adds the tables and columns that the mirror lacks. Returns whether it takes a resync to fill them. */
export async function createTables(tx: TransactionSql): Promise<boolean> {
  const statements = await missingTypes(tx);
  for (const table of COPIED_TABLES) statements.push(...(await missingColumns(tx, table)));
  // While an ALTER waits for its lock, the app's reads wait behind it.
  await tx.unsafe("set local lock_timeout = '2s'");
  for (const statement of statements) await tx.unsafe(statement);
  const { count } = await tx.unsafe(`update ${SCHEMA}.state set layout = $1 where layout is distinct from $1`, [
    LAYOUT,
  ]);
  return statements.length > 0 || count === 1;
}
