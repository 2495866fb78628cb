import type { ISql } from 'postgres';
import type { Migration } from './migrations.js';

export type ObjectKind = 'TABLE' | 'TYPE' | 'FUNCTION' | 'INDEX';

export interface DatabaseObject {
  kind: ObjectKind;
  name: string;
}

const DEFINITION = /^(CREATE|DROP) (?:UNIQUE )?(TABLE|TYPE|FUNCTION|INDEX) "?(\w+)/gm;

/** What these migrations leave in the schema. Anything else there is the app's, and is never touched. */
export function objectsOf(migrations: readonly Migration[]): DatabaseObject[] {
  const objects = new Map<string, DatabaseObject>();
  const text = migrations.flatMap(({ statements }) => statements).join('\n');
  for (const [, verb, kind = '', name = ''] of text.matchAll(DEFINITION)) {
    if (verb === 'DROP') objects.delete(`${kind} ${name}`);
    else objects.set(`${kind} ${name}`, { kind: kind as ObjectKind, name });
  }
  return [...objects.values()];
}

export function tablesOf(migrations: readonly Migration[]): string[] {
  return objectsOf(migrations).flatMap(({ kind, name }) => (kind === 'TABLE' ? name : []));
}

/** Which of these names something in the schema has. Tables, indexes and types share their names. */
export async function namesInUse(db: ISql, schema: string, objects: readonly DatabaseObject[]): Promise<string[]> {
  const namesOf = (areFunctions: boolean): string[] =>
    objects.filter(({ kind }) => (kind === 'FUNCTION') === areFunctions).map(({ name }) => name);
  const found = await db<{ name: string }[]>`
    with schema as (select oid from pg_namespace where nspname = ${schema})
    select relname::text as name from pg_class, schema where relnamespace = schema.oid and relname = any(${namesOf(false)}::text[])
    union select typname from pg_type, schema where typnamespace = schema.oid and typname = any(${namesOf(false)}::text[])
    union select proname from pg_proc, schema where pronamespace = schema.oid and proname = any(${namesOf(true)}::text[])
      and oidvectortypes(proargtypes) in ('text', '')
    order by name`;
  return found.map(({ name }) => name);
}
