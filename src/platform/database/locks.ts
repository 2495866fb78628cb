import { sql } from 'drizzle-orm';
import type { Transaction } from './database.js';

/** Keeps Rollcall's advisory locks apart from those of other programs on the same database. */
const ROLLCALL = 0x526f6c6c;

const LOCKS = {
  migrations: 1,
  changeLog: 2,
  signingKeys: 3,
  access: 4,
  embeddedPostgres: 5,
  emailSpellings: 6,
} as const;

export type LockName = keyof typeof LOCKS;

/** The arguments of PostgreSQL's advisory lock functions. */
export function lockKey(name: LockName): string {
  return `${ROLLCALL}, ${LOCKS[name]}`;
}

/** Held until the transaction ends. Read in a later statement, to see what the previous holder committed. */
export async function takeLock(tx: Transaction, name: LockName): Promise<void> {
  await tx.execute(sql.raw(`select pg_advisory_xact_lock(${lockKey(name)})`));
}
