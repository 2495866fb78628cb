import { readdir, realpath } from 'node:fs/promises';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { programIn } from './suitability.js';

/** Packages keep the server off the PATH, in a folder for each major. These are relative to a folder that is on it. */
const LAYOUTS = [
  { parent: '../lib/postgresql', name: /^\d+$/, programs: 'bin' }, // Debian and Ubuntu
  { parent: '..', name: /^pgsql-\d+$/, programs: 'bin' }, // Red Hat
  { parent: '../opt', name: /^postgresql@\d+$/, programs: 'bin' }, // Homebrew
];

export function pathFolders(): string[] {
  return (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
}

/** The folders in `parent` whose names match, highest number first. */
export async function newestFirst(parent: string, pattern: RegExp): Promise<string[]> {
  const names = await readdir(parent).catch((): string[] => []);
  return names
    .filter((name) => pattern.test(name))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .map((name) => join(parent, name));
}

/** The folders that hold a PostgreSQL server, suitable or not: those on the PATH, and then those of packages. */
export async function machineBuilds(): Promise<string[]> {
  const folders = pathFolders();
  for (const entry of pathFolders()) {
    for (const { parent, name, programs } of LAYOUTS)
      folders.push(...(await newestFirst(join(entry, parent), name)).map((folder) => join(folder, programs)));
  }
  // What is on the PATH is often a link, and the rest of the build lies beside its target.
  const servers = await Promise.all(folders.map((folder) => realpath(programIn(folder, 'postgres')).catch(() => null)));
  return [...new Set(servers.filter((server) => server !== null).map((server) => dirname(server)))];
}
