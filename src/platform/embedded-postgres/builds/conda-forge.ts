import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Download } from './install-once.js';
import { pathFolders } from './machine-builds.js';
import { runInstaller } from './run-installer.js';
import { programIn } from './suitability.js';

const INSTALLERS = ['micromamba', 'mamba', 'conda'];

/** One major version of a conda-forge package. Null on a machine with nothing to install it. */
export function condaDownload(name: string, major: number): Download | null {
  const installer = INSTALLERS.flatMap((program) => pathFolders().map((folder) => programIn(folder, program))).find(
    (path) => existsSync(path),
  );
  if (installer === undefined) return null;

  const what = ['--override-channels', '-c', 'conda-forge', `${name}=${major}`];
  return {
    name: `conda-${name}-${major}`,
    title: `${name} ${major} from conda-forge`,
    install: (folder, signal) =>
      runInstaller(installer, ['create', '--yes', '--quiet', '--prefix', folder, ...what], dirname(folder), signal),
  };
}
