import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { canReach, postgresAccount, runAs } from '../account.js';

export const OLDEST_MAJOR = 15;

const PROGRAMS = ['postgres', 'initdb', 'pg_ctl'];
const EXTENSIONS = ['pg_trgm', 'unaccent'];

export function programIn(folder: string, name: string): string {
  return join(folder, process.platform === 'win32' ? `${name}.exe` : name);
}

/** Null when the server does not run. */
export async function majorOf(folder: string): Promise<number | null> {
  const version = await runAs(postgresAccount(), programIn(folder, 'postgres'), ['--version']).catch(() => '');
  const major = /\(PostgreSQL\) (\d+)/.exec(version)?.[1];
  return major === undefined ? null : Number(major);
}

/** Not every build has a pg_config to ask, but one with ICU names the function that it calls there. */
async function hasIcu(folder: string): Promise<boolean> {
  return (await readFile(programIn(folder, 'postgres')).catch(() => Buffer.alloc(0))).includes('ucol_open');
}

async function missingExtensions(folder: string): Promise<string[]> {
  const shareFolders = await runAs(postgresAccount(), programIn(folder, 'pg_config'), ['--sharedir']).then(
    (path) => [path.trim()],
    () => ['../share', '../share/postgresql', '../share/pgsql'].map((path) => join(folder, path)),
  );
  return EXTENSIONS.filter(
    (name) => !shareFolders.some((share) => existsSync(join(share, 'extension', `${name}.control`))),
  );
}

/** Why the programs in a folder cannot run the database, or null if they can. Without `wanted`, any major will do. */
export async function flawOf(folder: string, wanted?: number): Promise<string | null> {
  const absent = PROGRAMS.filter((name) => !existsSync(programIn(folder, name)));
  if (absent.length > 0) return `it has no ${absent.join(', ')}`;
  if (!(await canReach(postgresAccount(), folder)))
    return 'it is out of reach of the unprivileged user that runs PostgreSQL under root';

  const major = await majorOf(folder);
  if (major === null) return 'its postgres does not run on this machine';
  if (wanted !== undefined && major !== wanted)
    return `it holds PostgreSQL ${major}, and the database in DATA_DIR was made by ${wanted}`;
  if (major < OLDEST_MAJOR) return `it holds PostgreSQL ${major}, which is too old`;
  if (!(await hasIcu(folder))) return 'it was built without ICU';
  const missing = await missingExtensions(folder);
  return missing.length > 0 ? `it lacks ${missing.join(' and ')}, from PostgreSQL's contrib modules` : null;
}

export async function requireSuitable(folder: string, wanted?: number): Promise<void> {
  const flaw = await flawOf(folder, wanted);
  if (flaw !== null) throw new Error(`${folder} is of no use: ${flaw}`);
}
