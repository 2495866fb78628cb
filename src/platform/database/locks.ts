import { sql } from 'drizzle-orm';
import type { Transaction } from './database.js';

/** Keeps Rollcall's advisory locks apart from those of other programs on the same database. */
const ROLLCALL = 0x526f6c6c;

/** Each schema has locks of its own. Those of `public` are the ones that release 0.1.0 takes. */
const OF_SCHEMA = `case current_schema() when 'public' then ${ROLLCALL} else hashtext('rollcall ' || current_schema()) end`;

/** The number 5 is taken: the embedded database uses it for its lease. */
const LOCKS = {
  migrations: 1,
  changeLog: 2,
  signingKeys: 3,
  access: 4,
  emailSpellings: 6,
  identityProviders: 9,
} as const;

export type LockName = keyof typeof LOCKS;

/** The arguments of PostgreSQL's advisory lock functions. */
export function lockKey(name: LockName): string {
  return `${OF_SCHEMA}, ${LOCKS[name]}`;
}

/** Held until the transaction ends. Read in a later statement, to see what the previous holder committed. */
export async function takeLock(tx: Transaction, name: LockName): Promise<void> {
  await tx.execute(sql.raw(`select pg_advisory_xact_lock(${lockKey(name)})`));
}
