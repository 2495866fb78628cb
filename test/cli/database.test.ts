import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { migrate } from '../../src/platform/database/migrate.js';
import { readMigrations } from '../../src/platform/database/migrations.js';
import { createKey, createRole, GRANT } from '../support/access.js';
import { startApp, TEST_SETTINGS } from '../support/app.js';
import { ADMIN, codeOf } from '../support/client.js';
import { connect, createDatabase, temporaryFolder } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { uploadPicture } from '../support/images.js';
import { optionsFor, runRollcall, spawnRollcall, spawnServer } from '../support/process.js';
import { describeWithRedis, reserveRedis } from '../support/redis.js';
import { startSmtp } from '../support/smtp.js';

const feedAfter = (client, after: string) => client.request(`{ userChanges(after: "${after}") { cursor } }`);
const json = async (args: string[], options) => JSON.parse((await runRollcall([...args, '--json'], options)).stdout);

test('migrate applies what status lists, and a newer database is refused', async () => {
  const options = optionsFor(await createDatabase({ empty: true }));
  const all = readMigrations().map(({ name }) => name);
  expect(await json(['migrate', 'status'], options)).toEqual({ applied: [], pending: all });
  expect(await json(['migrate'], options)).toEqual({ applied: all });

  await connect(options.env.DATABASE_URL)`insert into schema_migrations (hash) values ('from the future')`;
  expect(await runRollcall(['serve'], options)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('A newer Rollcall'),
  });
});

test('a migration that fails leaves nothing of itself', async () => {
  const { app, sql } = await startApp();
  const failing = { name: 'failing', writtenAt: 0, statements: ['create table half_done ()', 'select 1 / 0'] };
  await expect(migrate(app.database, [...readMigrations(), failing])).rejects.toThrow();
  expect(await sql`select from pg_tables where tablename = 'half_done'`).toHaveLength(0);
});

test('db reset asks first, refuses in production, and works under a running server', async () => {
  const { admin, stranger, DATABASE_URL } = await startApp();
  const options = optionsFor(DATABASE_URL);
  await admin.createUser();
  const cursor = await admin.changeCursor();
  expect((await runRollcall(['db', 'reset'], { ...options, input: 'n\n' })).code).toBe(1);
  const production = { ...options, env: { ...options.env, NODE_ENV: 'production', BCRYPT_COST: '10' } };
  expect((await runRollcall(['db', 'reset', '--yes'], production)).stderr).toContain('--allow-production');
  expect(await admin.ask('{ users { totalCount } }')).toEqual({ totalCount: 2 });

  expect((await runRollcall(['db', 'reset'], { ...options, input: 'y\n' })).code).toBe(0);
  const next = await stranger.loginAsAdministrator();
  expect(await next.ask('{ users { totalCount } }')).toEqual({ totalCount: 1 });
  expect(codeOf(await feedAfter(next, cursor))).toBe('CURSOR_EXPIRED');
  await eventually(async () => expect(codeOf(await admin.request('{ changeCursor }'))).toBe('UNAUTHENTICATED'));
});

test('db renew-epoch expires cursors, and admin create is a way back in', async () => {
  const { admin, stranger, DATABASE_URL } = await startApp();
  const cursor = await admin.changeCursor();
  await runRollcall(['db', 'renew-epoch', '--yes'], optionsFor(DATABASE_URL));
  const { password } = await json(['admin', 'create', 'second@example.com'], optionsFor(DATABASE_URL));
  expect(codeOf(await feedAfter(await stranger.login('second@example.com', password), cursor))).toBe('CURSOR_EXPIRED');
  expect(await runRollcall(['admin', 'create', admin.user.email], optionsFor(DATABASE_URL))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('has this email'),
  });
});

test('a backup is restored under a running server, and into a new DATA_DIR', async () => {
  const options = { cwd: temporaryFolder(), env: { ...ADMIN, BCRYPT_COST: '4' } };
  const server = await spawnServer(options);
  const admin = await server.stranger.loginAsAdministrator();
  const kept = await admin.createUser({ address: 'a\\.\n\\.\n\tb\u2028c' });
  const file = await uploadPicture(admin);
  const bytes = await (await admin.fetch(file.url)).arrayBuffer();
  const backup = join(temporaryFolder(), 'backup.gz');
  expect((await runRollcall(['db', 'backup', backup], options)).code).toBe(0);
  await admin.createUser();
  const cursor = await admin.changeCursor();
  const addresses = async (client) =>
    (await client.ask('{ users { nodes { address } } }')).nodes.map(({ address }) => address);

  writeFileSync(`${backup}.cut`, readFileSync(backup).subarray(0, -20));
  expect(await runRollcall(['db', 'restore', `${backup}.cut`, '-y'], options)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Nothing was changed'),
  });
  expect(await addresses(admin)).toHaveLength(3);

  expect(await runRollcall(['db', 'restore', backup, '-y'], options)).toMatchObject({ code: 0 });
  await eventually(async () => expect(await addresses(admin)).toEqual([null, kept.address]));
  expect(codeOf(await feedAfter(admin, cursor))).toBe('CURSOR_EXPIRED');
  const changes = admin.watch({ after: await admin.changeCursor() });
  expect((await admin.createUser()).id).toBe((await changes.next()).userId);

  const elsewhere = { ...options, cwd: temporaryFolder() };
  expect(await runRollcall(['db', 'restore', backup, '-y'], elsewhere)).toMatchObject({ code: 0 });
  const moved = admin.with({ url: (await spawnServer(elsewhere)).url });
  expect(await addresses(moved)).toEqual([null, kept.address]);
  expect(await (await moved.fetch(file.url)).arrayBuffer()).toEqual(bytes);
});

test('a restore takes back the keys and grants made since the backup, and closes their sockets', async () => {
  const options = { cwd: temporaryFolder(), env: { ...ADMIN, BCRYPT_COST: '4' } };
  const { stranger } = await spawnServer(options);
  const [admin, user] = [await stranger.loginAsAdministrator(), await stranger.signUp()];
  const backup = join(temporaryFolder(), 'backup.gz');
  await runRollcall(['db', 'backup', backup], options);

  await admin.must(GRANT, { input: { roleId: await createRole(admin, ['users:read']), userId: user.id } });
  const callers = [await createKey(admin, ['users:read']), user];
  const LIST = '{ users { totalCount } }';
  const sockets = callers.map((caller) => caller.socket());
  for (const socket of sockets) await socket.run(LIST).next();

  expect(await runRollcall(['db', 'restore', backup, '-y'], options)).toMatchObject({ code: 0 });
  expect(await Promise.all(sockets.map(({ closed }) => closed))).toEqual([4403, 4403]);
  expect(await Promise.all(callers.map(async (caller) => codeOf(await caller.request(LIST))))).toEqual([
    'UNAUTHENTICATED',
    'FORBIDDEN',
  ]);
});

test('a backup that is killed leaves no draft, and the next one clears what a power cut left', async () => {
  const [DATABASE_URL, folder] = [await createDatabase(), temporaryFolder()];
  const blocker = await connect(DATABASE_URL).reserve();
  await blocker.unsafe('begin; lock table webhooks');
  const backUp = () => spawnRollcall(['db', 'backup', join(folder, 'backup.gz')], optionsFor(DATABASE_URL));

  const killed = backUp();
  const draft = await eventually(() => readdirSync(folder)[0] ?? Promise.reject(new Error('No draft yet')));
  await killed.stop('SIGKILL');
  await eventually(() => expect(readdirSync(folder)).toEqual([]));

  await blocker`rollback`;
  writeFileSync(join(folder, draft), '');
  await backUp().exited;
  expect(readdirSync(folder)).toEqual(['backup.gz']);
});

test('a backup that is interrupted while it waits for a lock says so, and leaves nothing', async () => {
  const [DATABASE_URL, folder] = [await createDatabase(), temporaryFolder()];
  const [blocker, sql] = [await connect(DATABASE_URL).reserve(), connect(DATABASE_URL)];
  await blocker.unsafe('begin; lock table webhooks');
  const backup = spawnRollcall(['db', 'backup', join(folder, 'backup.gz')], optionsFor(DATABASE_URL));
  await eventually(async () =>
    expect(
      await sql`select from pg_locks where not granted and relation = 'webhooks'::regclass
      and database = (select oid from pg_database where datname = current_database())`,
    ).toHaveLength(1),
  );

  backup.child.kill('SIGINT');
  await blocker`rollback`;
  expect(await backup.exited).toMatchObject({ code: 130, stderr: 'Interrupted.\n' });
  expect(readdirSync(folder)).toEqual([]);
});

describeWithRedis('config check', () => {
  test('says what answers and what does not', async () => {
    const [redis, { SMTP_URL }] = [await reserveRedis(), await startSmtp()];
    const env = { ...TEST_SETTINGS, DATABASE_URL: await createDatabase(), REDIS_URL: redis.url, SMTP_URL };
    const check = async (more = {}) => {
      const { code, stdout } = await runRollcall(['config', 'check', '--json'], {
        cwd: temporaryFolder(),
        env: { ...env, ...more },
      });
      return [
        code,
        ...JSON.parse(stdout)
          .checks.filter(({ ok }) => !ok)
          .map(({ name }) => name),
      ];
    };
    expect(await check({ SMTP_URL: 'smtp://127.0.0.1:1', TARIFF_FILE: 'missing' })).toEqual([
      1,
      'settings',
      'redis',
      'smtp',
    ]);
    await redis.start();
    expect(await check()).toEqual([0]);
  });
});

test('wrong usage exits with 2', async () => {
  expect(await runRollcall(['seed', '--users', 'many'], { cwd: temporaryFolder() })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--help'),
  });
});
