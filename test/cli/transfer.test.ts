import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { startApp } from '../support/app.js';
import { PASSWORD } from '../support/client.js';
import { connect, createDatabase, temporaryFolder } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { optionsFor, runRollcall, spawnRollcall } from '../support/process.js';
import { importedUsers, removeImported } from '../support/transfer.js';

test.each(['csv', 'jsonl'])('export as %s, then import, gives back the same users', async (format) => {
  const t = await startApp();
  const options = optionsFor(t.DATABASE_URL);
  const awkward = {
    phone: '+41 44 668 18 00',
    firstName: '=HYPERLINK("x")',
    lastName: "'t Hooft",
    nickname: "'@x;=1",
    address: '-a,\r\n"b"',
    department: 'NULL',
    userMetadata: { email: 'x', _: '=1;\r\n"\u2028', a: { b: { c: { d: { e: [null, {}, 'e\u0301 '] } } } } },
    appMetadata: { micros: 1700000000000001, id: '12345678901234567890', ratio: 0.1234567890123456, none: null },
  };
  const { email } = await t.admin.createUser({ ...awkward, password: PASSWORD });
  await t.admin.deleteUser(
    (await t.admin.createUser({ email: null, username: '-minus', status: 'INACTIVE', nickname: '\\N' })).id,
  );
  const before = (await importedUsers(t)).map((user) => ({ ...user, version: 1 }));

  expect((await runRollcall(['export', '--format', format], options)).stdout).not.toMatch(/\$2b\$|minus/);
  await runRollcall(['export', `all.${format}`, '--with-password-hashes', '--include-deleted'], options);
  const path = join(options.cwd, `all.${format}`);
  expect(statSync(path).mode & 0o777).toBe(0o600);
  if (format === 'csv')
    expect(
      parse(readFileSync(path), { bom: true })
        .flat()
        .filter((cell) => /^[=+\-@]/.test(cell)),
    ).toEqual([]);

  await removeImported(t);
  const changes = t.admin.watch({ after: await t.admin.changeCursor() });
  const { code, stdout } = await runRollcall(['import', '-', '--json'], { ...options, input: readFileSync(path) });
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { created: 2, skipped: 1, ignoredColumns: [] }]);
  expect(await importedUsers(t)).toEqual(before);
  expect(await changes.take(2)).toMatchObject([{ kind: 'CREATED' }, { kind: 'CREATED' }]);
  await t.stranger.login(email);
});

test('an import with invalid rows exits with 1, with no server running', async () => {
  const input = 'mail,Shoe size\nnobody,44\n';
  expect(await runRollcall(['import', '-'], { cwd: temporaryFolder(), input })).toEqual({
    code: 1,
    stdout: expect.stringMatching(/Ignored columns: Shoe size.*\nNothing was imported.*--skip-invalid/),
    stderr: expect.stringMatching(/^line 2, email: Use an email/),
  });
});

test('a second run completes an import that was killed', async () => {
  const DATABASE_URL = await createDatabase();
  const sql = connect(DATABASE_URL);
  const rows = Array.from({ length: 3000 }, (_, index) => `u${index}@example.com`);
  const options = { ...optionsFor(DATABASE_URL), input: ['email', ...rows].join('\n') };

  // The last batch waits for this uncommitted row.
  const blocker = await sql.reserve();
  await blocker.unsafe(
    `begin; insert into users (id, email, created_at, updated_at) values (gen_random_uuid(), '${rows.at(-1)}', now(), now())`,
  );
  const first = spawnRollcall(['import', '-'], options);
  await eventually(async () => expect(await sql`select from users`).toHaveLength(2000));
  await first.stop('SIGKILL');
  await blocker`rollback`;

  expect((await runRollcall(['import', '-'], options)).stdout).toContain('1000 created, 0 updated, 2000 skipped');
  expect(await sql`select from logged_changes where type = 'USER_CREATED'`).toHaveLength(3000);
});

test('seed makes the same valid users each time, and refuses in production', async () => {
  const [one, other] = [optionsFor(await createDatabase()), optionsFor(await createDatabase())];
  await runRollcall(['seed', '--users', '200'], one);
  await runRollcall(['seed', '--users', '300'], other);
  const [few, more] = await Promise.all(
    [one, other].map(async (options) => (await runRollcall(['export'], options)).stdout),
  );
  expect(more.startsWith(few)).toBe(true);
  expect((await runRollcall(['import', '-'], { ...one, input: more })).stdout).toContain(
    '100 created, 0 updated, 200 skipped',
  );

  const production = await runRollcall(['seed'], {
    ...one,
    env: { ...one.env, NODE_ENV: 'production', BCRYPT_COST: '10' },
  });
  expect(production).toMatchObject({ code: 1, stderr: expect.stringContaining('--allow-production') });
});

test('an import queues mail for the server, and sends none itself', async () => {
  const t = await startApp();
  const { id } = await t.admin.createUser();
  await t.stop();
  await runRollcall(['import', '-', '--on-conflict', 'update'], {
    ...optionsFor(t.DATABASE_URL),
    input: `id,email\n${id},new@example.com`,
  });
  expect(await t.sql`select from outgoing_mails where attempts = 0`).toHaveLength(2);
});
