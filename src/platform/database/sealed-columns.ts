import { getTableName } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { ISql } from 'postgres';
import type { SecretBox } from '../secrets.js';

const BATCH = 1000;

/** A column whose values `SecretBox` has sealed, and the UUID that is its table's key. */
export interface SealedColumn {
  key: PgColumn;
  secret: PgColumn;
}

interface Sealed {
  key: string;
  sealed: string;
}

function namesOf(column: SealedColumn): Record<'table' | 'key' | 'secret', string> {
  return {
    table: getTableName(column.secret.table),
    key: toSnakeCase(column.key.name),
    secret: toSnakeCase(column.secret.name),
  };
}

async function* valuesOf(db: ISql, column: SealedColumn): AsyncGenerator<Sealed[]> {
  const { table, key, secret } = namesOf(column);
  for (let after: string | undefined = ''; after !== undefined;) {
    const rows: Sealed[] = await db.unsafe<Sealed[]>(
      `select ${key} as key, ${secret} as sealed from ${table}
       where ${secret} is not null and ($1::uuid is null or ${key} > $1) order by ${key} limit ${BATCH}`,
      [after || null],
    );
    yield rows;
    after = rows[BATCH - 1]?.key;
  }
}

/** How many secrets are under a former key. Throws if there is one that no key opens. */
export async function countUnderFormerKeys(
  db: ISql,
  secrets: SecretBox,
  columns: readonly SealedColumn[],
): Promise<number> {
  let count = 0;
  for (const column of columns) {
    for await (const rows of valuesOf(db, column))
      count += rows
        .filter(({ sealed }) => !secrets.isUnderPresentKey(sealed))
        .map(({ sealed }) => secrets.open(sealed)).length;
  }
  return count;
}

/** Seals again what is under a former key, and returns how many values that was. One that changes meanwhile is left. */
export async function reseal(db: ISql, secrets: SecretBox, column: SealedColumn, signal: AbortSignal): Promise<number> {
  const { table, key, secret } = namesOf(column);
  let count = 0;
  for await (const rows of valuesOf(db, column)) {
    signal.throwIfAborted();
    const stale = rows.filter(({ sealed }) => !secrets.isUnderPresentKey(sealed));
    const result = await db.unsafe(
      `update ${table} set ${secret} = given.resealed
       from json_to_recordset($1::text::json) as given(key uuid, sealed text, resealed text)
       where ${table}.${key} = given.key and ${secret} = given.sealed`,
      [JSON.stringify(stale.map((row) => ({ ...row, resealed: secrets.seal(secrets.open(row.sealed)) })))],
    );
    count += result.count;
  }
  return count;
}
