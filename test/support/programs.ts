import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe } from '@jest/globals';
import { condaDownload } from '../../src/platform/embedded-postgres/builds/conda-forge.js';
import { installOnce } from '../../src/platform/embedded-postgres/builds/install-once.js';

export function findProgram(...names: string[]) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** From the PATH, or else from conda-forge into the cache. Undefined if neither has it. */
export async function findOrInstall(name: string, major: number) {
  const download = findProgram(name) ? null : condaDownload(name, major);
  const folder = download && (await installOnce(download, () => undefined).catch(() => null));
  return folder ? join(folder, 'bin', name) : findProgram(name);
}

/** `describe`, or `describe.skip` with a notice where the program is missing. In CI a missing program is a failure. */
export function describeWith(program: string | undefined, name: string) {
  if (program) return describe;
  if (process.env.CI) throw new Error(`${name} is not installed, and CI skips nothing`);
  process.stderr.write(`${name} is not installed, so the tests that need it are skipped.\n`);
  return describe.skip;
}
