import { is } from 'drizzle-orm';
import { PgEnumObjectColumn } from 'drizzle-orm/pg-core';
import { NIL } from 'uuid';
import type { CopiedColumn, CopiedTable } from '../../modules/snapshot/copied-tables.js';
import { quoted } from '../../platform/database/quoted.js';

export const SCHEMA = 'rollcall_mirror';

/** The one column that Rollcall's tables lack. It marks a row that is gone there, and that a foreign key holds here. */
export const REMOVED_AT = 'removed_at';

/** Names a table for a statement: the one that the app reads, or the draft of it that a resync fills. */
export type Place = (table: CopiedTable) => string;

export const live: Place = ({ name }) => `${SCHEMA}.${quoted([name])}`;
export const draft: Place = ({ name }) => `${SCHEMA}.${quoted([`draft_${name}`])}`;

export function isEnum({ definition }: CopiedColumn): boolean {
  return is(definition, PgEnumObjectColumn);
}

export function typeOf(column: CopiedColumn): string {
  const type = column.definition.getSQLType();
  return isEnum(column) ? `${SCHEMA}.${type}` : type;
}

export function columnsBesideKey({ columns, key }: CopiedTable): CopiedColumn[] {
  return columns.filter(({ name }) => !key.includes(name));
}

/** The usual ways to pick out live users then pass over an erased one. */
const BLANK_BY_NAME: Record<string, string> = { status: "'INACTIVE'", deleted_at: 'now()' };

const BLANK_BY_TYPE: Record<string, string> = {
  boolean: 'false',
  integer: '0',
  jsonb: "'{}'",
  text: "''",
  'text[]': "'{}'",
  'timestamp(3) with time zone': 'now()',
  uuid: `'${NIL}'`,
};

/** A value that says nothing about anyone, and gives no right. */
export function blankOf({ name, definition }: CopiedColumn): string {
  const blank = BLANK_BY_NAME[name] ?? (definition.notNull ? BLANK_BY_TYPE[definition.getSQLType()] : 'null');
  if (blank === undefined) throw new Error(`The column ${name} has no blank value`);
  return blank;
}
