import type { TransactionSql } from 'postgres';

const MOST_SHOWN = 20;

interface IndexFacts {
  table: string;
  keys: string;
  predicate: string;
  columns: string[];
}

/** One line for each set of rows that keeps a unique index from being built: their ids and indexed values. */
export async function describeDuplicates(tx: TransactionSql, index: string): Promise<string[]> {
  const [facts] = await tx<IndexFacts[]>`
    select indrelid::regclass::text as table, coalesce(pg_get_expr(indpred, indrelid), 'true') as predicate,
           (select string_agg(pg_get_indexdef(indexrelid, n, false), ', ') from generate_series(1, indnkeyatts) n) as keys,
           array(select attname::text from pg_attribute where attrelid = indrelid and (attname = 'id' or attnum in (
             select refobjsubid from pg_depend where classid = 'pg_class'::regclass and objid = indexrelid
           ))) as columns
    from pg_index where indexrelid = ${index}::text::regclass`;
  if (!facts) return [];

  const { table, keys, predicate, columns } = facts;
  // The stale index would hide the very rows that are looked for.
  await tx`set local enable_indexscan = off`;
  await tx`set local enable_bitmapscan = off`;
  const groups = await tx.unsafe<{ rows: string }[]>(
    `select string_agg((
       select jsonb_strip_nulls(jsonb_object_agg(key, value))::text from jsonb_each(to_jsonb(t)) where key = any($1)
     ), ' and ') as rows
     from ${table} t where ${predicate} and row(${keys}) is not null
     group by ${keys} having count(*) > 1 limit ${MOST_SHOWN}`,
    [columns],
  );
  return groups.length > 0 ? groups.map(({ rows }) => `${table}: ${rows}`) : [`${table}: see the index ${index}`];
}
