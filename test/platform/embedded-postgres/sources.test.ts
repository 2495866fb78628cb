import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { findPostgresBinaries } from '../../../src/platform/embedded-postgres/binaries.js';
import { temporaryFolder } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { spawnRollcall } from '../../support/process.js';
import { describeWith } from '../../support/programs.js';
import { buildThatRan, CONDA, dataFolderOf, DOWNLOAD_TIMEOUT, machineWith, NPM, npmBuild } from './support.js';

jest.setTimeout(DOWNLOAD_TIMEOUT);

const DEBIAN = [17, 16, 15].map((major) => `/usr/lib/postgresql/${major}`).find((at) => existsSync(`${at}/bin/initdb`));
const failure = (text) => ({ code: 1, stderr: expect.stringMatching(new RegExp(`^(?![^]*\\n +at )[^]*${text}`)) });

function addProgram(folder, name, script) {
  writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

function addDebianPackage({ root }) {
  mkdirSync(join(root, 'lib/postgresql'), { recursive: true });
  symlinkSync(DEBIAN, join(root, 'lib/postgresql', basename(DEBIAN)));
}

test('takes a server that is linked from the PATH, and downloads nothing', async () => {
  const build = await findPostgresBinaries();
  const machine = machineWith(join(build, 'postgres'), ...(CONDA ? [CONDA] : []));
  const run = await machine.migrate();
  expect(run).toMatchObject({ code: 0, stderr: expect.not.stringContaining('Installing') });
  expect(buildThatRan(run)).toBe(build);
});

test.each([
  ['it has no postgres, initdb, pg_ctl', null],
  ['does not run on this machine', 'exit 1'],
  ['PostgreSQL 14, which is too old', 'echo "postgres (PostgreSQL) 14.9"'],
  ['without ICU', 'echo "postgres (PostgreSQL) 17.2"'],
  ['lacks pg_trgm and unaccent', 'echo "postgres (PostgreSQL) 17.2" # ucol_open'],
])('refuses a named folder, though the machine has a build: %s', async (cause, script) => {
  const binDir = temporaryFolder(0o755);
  if (script) for (const name of ['postgres', 'initdb', 'pg_ctl']) addProgram(binDir, name, script);
  await expect(findPostgresBinaries({ binDir })).rejects.toThrow(new RegExp(`${cause}.*Point it at`));
});

test('names the remedy on a machine with no source at all', async () => {
  expect(await machineWith().migrate()).toMatchObject(failure('npm failed[^]*Install PostgreSQL 15 or later'));
});

test('Ctrl-C ends a download, and does not go on to the next source', async () => {
  const machine = machineWith();
  addProgram(machine.bin, 'micromamba', `: > "${machine.root}/begun"; exec node -e 'setInterval(() => {}, 1000)'`);
  const command = spawnRollcall(['migrate'], { cwd: temporaryFolder(), env: machine.env });
  await once(command.child.stderr, 'data');
  expect(command.output.stderr).toContain('Installing postgresql 18 from conda-forge');
  await eventually(() => expect(existsSync(join(machine.root, 'begun'))).toBe(true));
  expect(await command.stop()).toMatchObject({ code: 130, stderr: expect.not.stringContaining('npm') });
  expect(readdirSync(machine.cache)).toEqual([]);
});

describeWith(DEBIAN, "Debian's PostgreSQL 15, 16 or 17")("with Debian's package", () => {
  test('makes a new database with it, which then needs that major', async () => {
    const machine = machineWith();
    addDebianPackage(machine);
    const run = await machine.migrate();
    expect([run.code, buildThatRan(run)]).toEqual([0, `${DEBIAN}/bin`]);
    expect(await machineWith().migrate({}, run.cwd)).toMatchObject(failure(`made by PostgreSQL ${basename(DEBIAN)}`));
  });

  test('prefers the setting, and passes over the package for a database of another major', async () => {
    const machine = machineWith(NPM);
    addDebianPackage(machine);
    const POSTGRES_BIN_DIR = await npmBuild();
    const run = await machine.migrate({ POSTGRES_BIN_DIR });
    expect([run.code, buildThatRan(run)]).toEqual([0, POSTGRES_BIN_DIR]);

    expect(await machine.migrate({ POSTGRES_BIN_DIR: `${DEBIAN}/bin` }, run.cwd)).toMatchObject(failure('made by 18'));
    expect(await machine.migrate({}, run.cwd)).toMatchObject({ code: 0, stderr: expect.stringContaining('npm copy') });
    expect(buildThatRan(run)).toContain(machine.cache);
  });
});

describeWith(CONDA, 'micromamba, mamba or conda')('with conda', () => {
  test('installs once for processes that start together, and then needs no installer', async () => {
    const machine = machineWith(CONDA, NPM);
    const runs = await Promise.all([machine.migrate(), machine.migrate()]);
    expect(runs.map(({ code }) => code)).toEqual([0, 0]);
    expect(runs.map(({ stderr }) => stderr).join()).toContain('Installing postgresql 18 from conda-forge');
    const [link, folder, ...others] = readdirSync(machine.cache).sort();
    expect([link, others]).toEqual(['conda-postgresql-18', []]);
    const build = join(machine.cache, folder, 'bin');
    expect(runs.map(buildThatRan)).toEqual([build, build]);

    rmSync(join(machine.bin, basename(CONDA)));
    const later = await machine.migrate({}, runs[0].cwd);
    expect([later.code, later.stderr, buildThatRan(later)]).toEqual([0, '', build]);
  });
});

describeWith(NPM, 'npm')('with npm', () => {
  test('falls back to the npm copy when conda fails, says so, and tries conda again after a day', async () => {
    const machine = machineWith(NPM);
    addProgram(machine.bin, 'conda', `echo "$@" >> "${machine.root}/calls"; echo "no network" >&2; exit 1`);
    const calls = () => readFileSync(join(machine.root, 'calls'), 'utf8').trim().split('\n');
    // As a killed process leaves it.
    const lock = join(machine.cache, 'conda-postgresql-18.lock');
    mkdirSync(machine.cache);
    writeFileSync(lock, '');
    utimesSync(lock, 0, 0);

    const first = await machine.migrate();
    expect(first).toMatchObject({ code: 0, stderr: expect.stringMatching(/no network[^]*npm copy[^]*Installing @/) });
    expect(buildThatRan(first)).toContain(join(machine.cache, 'npm-postgresql-18.7.0-beta.19'));
    expect(readFileSync(join(dataFolderOf(first.cwd), 'PG_VERSION'), 'utf8')).toBe('18\n');

    rmSync(join(machine.bin, 'npm'));
    expect(await machine.migrate({}, first.cwd)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('npm copy'),
    });
    expect(calls()).toEqual([expect.stringContaining('--override-channels -c conda-forge postgresql=18')]);

    utimesSync(join(machine.cache, 'conda-postgresql-18.failed'), 0, 0);
    expect((await machine.migrate({}, first.cwd)).code).toBe(0);
    expect(calls()).toHaveLength(2);
  });
});
