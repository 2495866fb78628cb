import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { TEST_SETTINGS } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { createDatabase, temporaryFolder } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { isRunning, runRollcall, spawnServer } from '../support/process.js';

const lockFileOf = ({ output }) => join(/embedded, in (.*)/.exec(output.stdout)[1], 'data/postmaster.pid');
const postgresPid = (server) => parseInt(readFileSync(lockFileOf(server), 'utf8'));

test('starts from nothing under a private folder, keeps its data, and leaves no process', async () => {
  const cwd = temporaryFolder(0o700);
  const first = await spawnServer({ cwd });
  const [, email, password] = /email +(\S+)\n +password +(\S+)/.exec(first.output.stdout);
  const admin = await first.stranger.login(email, password);
  const { id } = await admin.createUser();
  const example = JSON.parse(/-d '(.*)'/.exec(first.output.stdout)[1]);
  expect((await first.stranger.ask(example.query)).total).toBeGreaterThan(0);

  const pid = postgresPid(first);
  expect(await first.stop('SIGINT')).toMatchObject({ code: 0, stderr: '' });
  await eventually(() => expect(isRunning(pid)).toBe(false));
  expect(statSync(cwd).mode & 0o777).toBe(0o700);

  const second = await spawnServer({ cwd });
  expect(second.output.stdout).not.toContain('password');
  expect(await admin.with({ url: second.url }).ask(`{ user(id: "${id}") { id } }`)).toEqual({ id });
});

test('recovers after kill -9, of the server and of its database too', async () => {
  const options = { cwd: temporaryFolder(), env: TEST_SETTINGS };
  const first = await spawnServer(options);
  const { user } = await first.stranger.signUp();
  await first.stop('SIGKILL');

  const second = await spawnServer(options);
  await second.stranger.login(user.email);
  const pid = postgresPid(second);
  await second.stop('SIGKILL');
  process.kill(pid, 'SIGKILL');
  await eventually(() => expect(isRunning(pid)).toBe(false));
  // The pid in the lock file now belongs to another program.
  const lockFile = lockFileOf(second);
  writeFileSync(lockFile, readFileSync(lockFile, 'utf8').replace(String(pid), String(process.pid)));

  const third = await spawnServer(options);
  expect((await third.stranger.login(user.email)).id).toBe(user.id);
});

test('ignores the PG variables that are meant for other servers', async () => {
  const variables = {
    PGHOST: temporaryFolder(),
    PGPORT: '1',
    PGUSER: 'other',
    PGPASSWORD: 'other',
    PGDATABASE: 'other',
    PGDATA: temporaryFolder(),
    PGSSLMODE: 'require',
    PGSSLNEGOTIATION: 'direct',
    PGCHANNELBINDING: 'require',
    PGREQUIREAUTH: 'gss',
    PGTARGETSESSIONATTRS: 'standby',
    PGCONNECT_TIMEOUT: '0.0001',
    PGQUERY_TIMEOUT: '0.0001',
    PGFETCH_TYPES: 'false',
  };
  const server = await spawnServer({ cwd: temporaryFolder(), env: { ...TEST_SETTINGS, ...variables } });
  await server.stranger.login((await server.stranger.signUp()).user.email);
  expect(await server.stop()).toMatchObject({ code: 0, stderr: '' });
  expect(existsSync(lockFileOf(server))).toBe(false);
});

test('stops the database that it started when it cannot get in', async () => {
  const options = { cwd: temporaryFolder(), env: TEST_SETTINGS };
  const first = await spawnServer(options);
  await first.stop();
  writeFileSync(join(lockFileOf(first), '../pg_hba.conf'), 'host all all all reject\n');

  const { code, stderr } = await runRollcall(['serve'], options);
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining('pg_hba.conf rejects') });
  expect(stderr).not.toMatch(/\n +at /);
  expect(existsSync(lockFileOf(first))).toBe(false);
});

test('names the remedy for a busy port', async () => {
  const occupant = createServer().listen(0, '127.0.0.1');
  cleanUp(() => occupant.close());
  await once(occupant, 'listening');
  const { port } = occupant.address() as AddressInfo;
  const result = await runRollcall(['serve', '--port', '0', '--ops-port', String(port)], { cwd: temporaryFolder() });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(`^Port ${port} is in use.*set OPS_PORT`) });
});

test('lists all bad settings together, from .env and the environment, without their values', async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, '.env'), Buffer.from('\ufeffPORT=many\r\nDATABASE_URL=mysql://u:hunter2@h\r\n', 'utf16le'));
  const { code, stderr } = await runRollcall(['serve'], {
    cwd,
    env: { NODE_ENV: 'production', BCRYPT_COST: '4', CHANGE_RETENTION: '30' },
  });
  expect(code).toBe(1);
  expect(stderr.match(/(?<=- )[A-Z_]+/g)).toEqual([
    'PORT',
    'DATABASE_URL',
    'CHANGE_RETENTION',
    'SECRET_KEY',
    'BCRYPT_COST',
  ]);
  expect(stderr).not.toContain('hunter2');
});

test.each([
  ['an unreachable database', { DATABASE_URL: 'postgres://u:hunter2@127.0.0.1:1/x' }, 'Check DATABASE_URL'],
  ['a weak administrator password', { ADMIN_PASSWORD: 'hunter2' }, 'ADMIN_PASSWORD: Use at least 8'],
])('names the remedy for %s', async (_, settings, remedy) => {
  const env = { ...TEST_SETTINGS, DATABASE_URL: await createDatabase({ empty: true }), ...settings };
  const { code, stderr } = await runRollcall(['serve'], { cwd: temporaryFolder(), env });
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining(remedy) });
  expect(stderr).not.toMatch(/hunter2|\n +at /);
});

test('refuses a SECRET_KEY other than the one that the database was set up with', async () => {
  const options = { cwd: temporaryFolder(), env: { ...TEST_SETTINGS, DATABASE_URL: await createDatabase() } };
  await (await spawnServer(options)).stop();
  const result = await runRollcall(['serve'], { ...options, env: { ...options.env, SECRET_KEY: 'x'.repeat(32) } });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('SECRET_KEY is not the key') });
});
