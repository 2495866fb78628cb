import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe } from '@jest/globals';

export function findProgram(...names: string[]) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** `describe`, or `describe.skip` with a notice where the program is missing. In CI a missing program is a failure. */
export function describeWith(program: string | undefined, name: string) {
  if (program) return describe;
  if (process.env.CI) throw new Error(`${name} is not installed, and CI skips nothing`);
  process.stderr.write(`${name} is not installed, so the tests that need it are skipped.\n`);
  return describe.skip;
}
