import { mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { describeWith } from '../../../support/programs.js';
import {
  addDebianPackage,
  addProgram,
  buildThatRan,
  CONDA,
  dataFolderOf,
  DEBIAN,
  DOWNLOAD_TIMEOUT,
  failure,
  machineWith,
  NPM,
  npmBuild,
} from '../support.js';

jest.setTimeout(DOWNLOAD_TIMEOUT);

describeWith(DEBIAN, "Debian's PostgreSQL 15, 16 or 17")("with Debian's package", () => {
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
