import type { TransactionSql } from 'postgres';
import { errorCode } from '../../errors.js';
import { describeDuplicates } from './duplicates.js';

const UNIQUE_VIOLATION = '23505';

/**
 * Rebuilds every index that ICU may have a say in, and describes the rows that prevent it.
 * The catalogue does not tell what a function calls, so any index with an expression counts.
 */
export async function rebuildIndexes(tx: TransactionSql): Promise<string[]> {
  const indexes = await tx<{ name: string }[]>`
    select indexrelid::regclass::text as name
    from pg_index join pg_class on pg_class.oid = indexrelid
    where relkind = 'i' and relpersistence <> 't' and (
      indexprs is not null or indpred is not null
      or indcollation::oid[] && array(select oid from pg_collation where collprovider = 'i')
    ) order by 1`;
  const duplicates: string[] = [];
  for (const { name } of indexes) {
    try {
      await tx.savepoint((attempt) => attempt.unsafe(`reindex index ${name}`));
    } catch (error) {
      if (errorCode(error) !== UNIQUE_VIOLATION) throw error;
      duplicates.push(...(await describeDuplicates(tx, name)));
    }
  }
  return duplicates;
}

/** PostgreSQL computes a stored column again when its inputs are written, even with the values that they had. */
export async function recomputeGeneratedColumns(tx: TransactionSql): Promise<void> {
  const updates = await tx<{ statement: string }[]>`
    select format('update only %s set %s where %I is distinct from (%s)', adrelid::regclass, (
      select string_agg(format('%1$I = %1$I', input.attname), ', ') from pg_attribute input
      where input.attrelid = adrelid and input.attnum > 0 and not input.attisdropped
        and input.attgenerated = '' and input.attidentity <> 'a'
    ), attname, pg_get_expr(adbin, adrelid)) as statement
    from pg_attrdef join pg_attribute on attrelid = adrelid and attnum = adnum join pg_class on pg_class.oid = adrelid
    where attgenerated = 's' and relkind = 'r' and relpersistence <> 't'`;
  for (const { statement } of updates) await tx.unsafe(statement);
}
