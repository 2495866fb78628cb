import { existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect } from '@jest/globals';
import { installCondaBuild } from '../../../src/platform/embedded-postgres/builds/conda-build.js';
import { installNpmCopy } from '../../../src/platform/embedded-postgres/builds/npm-copy.js';
import { TEST_SETTINGS } from '../../support/app.js';
import { temporaryFolder } from '../../support/database.js';
import { runRollcall } from '../../support/process.js';
import { findProgram } from '../../support/programs.js';

export const CONDA = findProgram('micromamba', 'mamba', 'conda');
export const NPM = findProgram('npm');

/** For a test that downloads when the caches are cold. */
export const DOWNLOAD_TIMEOUT = 600_000;

const announce = (message) => process.stderr.write(`${message}\n`);
export const npmBuild = async () => realpathSync(await installNpmCopy(announce));
export const condaBuild = async () => realpathSync(await installCondaBuild(18, announce));

/** What npm and conda need to reach their packages, and their own caches. */
const INSTALLER_SETTINGS = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => /^(HOME$|npm_config_|CONDA|MAMBA)|PROXY$|CERT|CA_BUNDLE/i.test(name)),
);

/** A machine with nothing cached, whose PATH has Node, a few basics and these programs. */
export function machineWith(...programs: string[]) {
  const root = temporaryFolder(0o755);
  const bin = join(root, 'bin');
  mkdirSync(bin);
  symlinkSync(process.execPath, join(bin, 'node'));
  for (const program of [...['sh', 'bash', 'chown'].flatMap((name) => findProgram(name) ?? []), ...programs])
    symlinkSync(program, join(bin, basename(program)));
  const env = { ...INSTALLER_SETTINGS, ...TEST_SETTINGS, PATH: bin, XDG_CACHE_HOME: root };

  /** Opens the database in `cwd`, or a new one. */
  const migrate = async (settings = {}, cwd = temporaryFolder()) => ({
    cwd,
    ...(await runRollcall(['migrate'], { cwd, env: { ...env, ...settings } })),
  });
  return { root, bin, env, cache: join(root, 'rollcall'), migrate };
}

export function dataFolderOf(cwd: string) {
  const record = join(cwd, '.rollcall/postgres-location');
  return join(existsSync(record) ? readFileSync(record, 'utf8').trim() : join(cwd, '.rollcall/postgres'), 'data');
}

/** The folder of the server that ran last, as that server recorded it. */
export function buildThatRan({ cwd }: { cwd: string }) {
  const [program] = readFileSync(join(dataFolderOf(cwd), 'postmaster.opts'), 'utf8').split(' "');
  return dirname(realpathSync(program));
}

export const DEBIAN = [17, 16, 15]
  .map((major) => `/usr/lib/postgresql/${major}`)
  .find((at) => existsSync(`${at}/bin/initdb`));
export const failure = (text) => ({
  code: 1,
  stderr: expect.stringMatching(new RegExp(`^(?![^]*\\n +at )[^]*${text}`)),
});

export function addProgram(folder, name, script) {
  writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

export function addDebianPackage({ root }) {
  mkdirSync(join(root, 'lib/postgresql'), { recursive: true });
  symlinkSync(DEBIAN, join(root, 'lib/postgresql', basename(DEBIAN)));
}
