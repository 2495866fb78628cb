import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { createKey } from '../support/access.js';
import { attempt } from '../support/account.js';
import { sharedApp, startApp } from '../support/app.js';
import { ADMIN } from '../support/client.js';
import { temporaryFolder } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { runRollcall, spawnRollcall } from '../support/process.js';

const t = sharedApp();

function terminal(env = {}) {
  const cwd = temporaryFolder();
  const options = { cwd, env: { XDG_CONFIG_HOME: cwd, ...env } };
  return { options, run: (command: string, input?: string) => runRollcall(command.split(' '), { ...options, input }) };
}

test('a login is saved privately, refreshed, kept from other servers, and ended', async () => {
  const { url, sql } = await startApp({ ACCESS_TOKEN_LIFETIME: '9s' });
  const { run, options } = terminal();
  const login = (password: string) => run(`login ${ADMIN.ADMIN_EMAIL} --url ${url}`, `${password}\n`);
  expect(await login('wrong')).toMatchObject({ code: 1, stderr: expect.stringContaining('INVALID_CREDENTIALS') });
  expect((await login(ADMIN.ADMIN_PASSWORD)).code).toBe(0);
  expect(statSync(join(options.cwd, 'rollcall/login.json')).mode & 0o777).toBe(0o600);

  expect(JSON.parse((await run('whoami --json')).stdout).user).toMatchObject({
    email: ADMIN.ADMIN_EMAIL,
    roles: ['administrator'],
  });
  expect(await sql`select from refresh_tokens where used_at is not null`).toHaveLength(1);
  for (const flags of ['--anonymous', `--url ${t.url}`])
    expect((await run(`query --json ${flags}`, '{ me { id } }')).stdout).toBe('{"data":{"me":null}}\n');

  await run('logout');
  expect(await sql`select from audit_events where action = 'LOGGED_OUT'`).toHaveLength(1);
  expect(await run(`whoami --url ${url}`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('rollcall login'),
  });
});

test('a login that release 0.1.0 saved still works, and a command says when it has ended', async () => {
  const { run, options } = terminal();
  const user = await t.stranger.signUp();
  const file = join(options.cwd, 'rollcall/login.json');
  const released = JSON.stringify({ url: `${t.url}/graphql`, ...user.tokens });
  mkdirSync(dirname(file));
  writeFileSync(file, released);
  expect((await run('whoami')).stdout).toContain(user.id);
  expect(Object.keys(JSON.parse(readFileSync(file, 'utf8')))).toEqual([...Object.keys(JSON.parse(released)), 'user']);

  await attempt(user, 'logout');
  expect(await run('query', '{ me { id } }')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('UNAUTHENTICATED'),
  });
  writeFileSync(file, released);
  expect(await run('query', '{ health }')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^INVALID_TOKEN.*rollcall login/),
  });
  expect(await run('logout')).toMatchObject({ code: 0, stdout: 'Logged out.\n' });
});

test('query runs any operation as a key, and its exit code tells the outcome', async () => {
  const { run } = terminal({
    ROLLCALL_URL: t.url,
    ROLLCALL_TOKEN: (await createKey(t.admin, ['users:read', 'users:write'])).token,
  });
  const create = 'mutation ($name: String) { createUser(input: {username: $name}) { userErrors { code } } }';
  expect((await run('query --variables {"name":"from-cli"}', create)).code).toBe(0);
  expect(await run('query --variables {"name":"from-cli"}', create)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('TAKEN'),
  });
  expect(await run('query', 'subscription { userStream(search: "from-cli") { username } }')).toMatchObject({
    code: 0,
    stdout: '{"data":{"userStream":{"username":"from-cli"}}}\n',
  });
  expect(await run('query --url http://127.0.0.1:1', '{ health }')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--url'),
  });
});

test('watch prints each change once, through a restart of either side', async () => {
  const server = await startApp({ DATABASE_URL: t.DATABASE_URL });
  const { options } = terminal({ ROLLCALL_URL: server.url, ROLLCALL_TOKEN: t.admin.token });
  const watch = () => spawnRollcall(['watch', '--cursor-file', 'cursor', '--kinds', 'created'], options);
  const idsIn = ({ stdout }) =>
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).userId);

  const first = watch();
  await eventually(() => readFileSync(join(options.cwd, 'cursor')));
  const ids = [(await t.admin.createUser()).id];
  await first.printed(new RegExp(ids[0]));
  await server.stop();
  ids.push((await t.admin.createUser()).id);
  await startApp({ DATABASE_URL: t.DATABASE_URL, PORT: new URL(server.url).port });
  await first.printed(new RegExp(ids[1]));
  expect(idsIn(await first.stop())).toEqual(ids);

  const { id } = await t.admin.createUser();
  const second = watch();
  await second.printed(new RegExp(id));
  const result = await second.stop();
  expect([result.code, idsIn(result)]).toEqual([0, [id]]);
});

test('smoke exercises a deployment and leaves no user, also when a step fails', async () => {
  const { admin, url, sql } = await startApp();
  const { run } = terminal({
    ROLLCALL_URL: url,
    ROLLCALL_TOKEN: (await createKey(admin, ['users:read', 'users:write', 'users:erase'])).token,
  });
  expect(await run('smoke')).toMatchObject({ code: 0, stdout: expect.stringContaining('ok      subscription') });
  await sql`alter table users add check (nickname <> 'Smoke')`;
  expect(await run('smoke')).toMatchObject({ code: 1, stdout: expect.stringMatching(/FAILED +update.*\nok +erase/) });
  expect(await sql`select from users`).toHaveLength(1);
});
