import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { findPostgresBinaries } from '../../../src/platform/embedded-postgres/binaries.js';
import { temporaryFolder } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { spawnRollcall } from '../../support/process.js';
import { describeWith } from '../../support/programs.js';
import { addDebianPackage, addProgram, buildThatRan, CONDA, DEBIAN, failure, machineWith } from './support.js';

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
});
