import type { TransactionSql } from 'postgres';
import { SetupError } from '../errors.js';
import { databaseErrorCode } from './database-errors.js';
import { lockKey } from './locks.js';
import { quoted } from './quoted.js';

const DEADLOCK = '40P01';

interface Link {
  /** For the operator. */
  table: string;
  isOwn: boolean;
  suspend: string;
  resume: string;
}

/** The foreign keys that lead to these tables, the app's included, and the triggers that the app has put on them. */
function linksTo(tx: TransactionSql, tables: readonly string[]): Promise<Link[]> {
  return tx<Link[]>`
    with own as (select to_regclass(quote_ident(name)) as id from unnest(${tables as string[]}::text[]) name)
    select conrelid::regclass::text as table, conrelid in (select id from own) as "isOwn",
           format('alter table %s drop constraint %I', conrelid::regclass, conname) as suspend,
           format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as resume
    from pg_constraint where contype = 'f' and conparentid = 0 and confrelid in (select id from own)
    union all
    select tgrelid::regclass::text, true, format('alter table %s disable trigger %I', tgrelid::regclass, tgname),
           format('alter table %s enable %s trigger %I', tgrelid::regclass, case when tgenabled = 'A' then 'always' end, tgname)
    from pg_trigger where not tgisinternal and tgenabled in ('O', 'A') and tgrelid in (select id from own)`;
}

/** A running server's statements lock the tables in another order. */
async function lockAll(tx: TransactionSql, tables: readonly string[]): Promise<void> {
  try {
    await tx.savepoint((inner) => inner.unsafe(`lock table ${quoted(tables)}`));
  } catch (error) {
    if (databaseErrorCode(error) !== DEADLOCK) throw error;
    await lockAll(tx, tables);
  }
}

function refuseFor({ table, isOwn }: Link): (error: unknown) => never {
  const reasons: Record<string, string> = {
    '23503': `Rows of the app's table ${table} refer to rows that would be gone. Delete or change them first.`,
    '42501': `The app's table ${table} has a foreign key to Rollcall's. Run this as a role that owns both.`,
  };
  return (error) => {
    const reason = isOwn ? undefined : reasons[databaseErrorCode(error)];
    throw reason === undefined ? error : new SetupError(`${reason} Nothing was changed.`);
  };
}

/**
 * Lets `work` empty and fill these tables in any order. Foreign keys and triggers are off meanwhile, so that nothing
 * cascades into the app's tables. The keys are checked at the end. Views and grants stay as they are.
 */
export async function replacingRows(
  tx: TransactionSql,
  tables: readonly string[],
  work: () => Promise<void>,
): Promise<void> {
  await tx.unsafe(`select pg_advisory_xact_lock(${lockKey('changeLog')})`);
  await lockAll(tx, tables);
  const links = await linksTo(tx, tables);
  for (const link of links) await tx.unsafe(link.suspend).catch(refuseFor(link));
  await work();
  for (const link of links) await tx.unsafe(link.resume).catch(refuseFor(link));
}
