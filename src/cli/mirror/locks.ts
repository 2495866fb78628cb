import type { ISql, TransactionSql } from 'postgres';

/** Keeps these advisory locks apart from the app's, and from those of a Rollcall in the same database. */
const MIRROR = 0x4d697272;
const LOCKS = { creating: 1, applying: 2 } as const;

/** Held until the transaction ends: a lock of the session would not work behind PgBouncer. */
export async function takeLock(tx: TransactionSql, name: keyof typeof LOCKS): Promise<void> {
  await tx.unsafe(`select pg_advisory_xact_lock(${MIRROR}, ${LOCKS[name]})`);
}

/** Ends the transaction that a frozen or cut-off copy has left open. One of another role has to time out instead. */
export async function endFormerTransaction(sql: ISql): Promise<void> {
  await sql.unsafe(`
    select pg_terminate_backend(pid) from pg_locks join pg_stat_activity using (pid)
    where locktype = 'advisory' and (classid, objid, objsubid) = (${MIRROR}, ${LOCKS.applying}, 2)
      and datname = current_database() and usename = current_user`);
}
