import { execFile } from 'node:child_process';
import { chown } from 'node:fs/promises';
import { promisify } from 'node:util';

/** Who PostgreSQL runs as. Null means the current user. */
export type Account = { uid: number; gid: number } | null;

const NOBODY = 65534;

/** PostgreSQL refuses root, and `nobody` is the one unprivileged uid that needs no creating. */
export function postgresAccount(): Account {
  return process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : null;
}

/** Returns what the program printed. */
export async function runAs(account: Account, program: string, args: string[]): Promise<string> {
  // The caller's environment holds secrets, and PG variables that are meant for other servers.
  const env = { PATH: process.env.PATH, SYSTEMROOT: process.env.SYSTEMROOT, LC_ALL: 'C' };
  return (await promisify(execFile)(program, args, { ...account, cwd: '/', env })).stdout;
}

export async function canReach(account: Account, path: string): Promise<boolean> {
  if (!account) return true;
  return runAs(account, '/bin/sh', ['-c', 'test -x "$0"', path]).then(
    () => true,
    () => false,
  );
}

export async function giveTo(account: Account, path: string): Promise<void> {
  if (account) await chown(path, account.uid, account.gid);
}
