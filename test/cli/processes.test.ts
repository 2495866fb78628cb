import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { TEST_SETTINGS } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { codeOf } from '../support/client.js';
import { createDatabase, temporaryFolder } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { isRunning, optionsFor, runRollcall, spawnServer } from '../support/process.js';
import { describeWithRedis, reserveRedis } from '../support/redis.js';

const TWO = { PROCESSES: '2', LOG_FORMAT: 'json' };
const cwd = temporaryFolder();

const postgresFile = ({ output }, name) => join(/embedded, in (.*)/.exec(output.stdout)[1], 'data', name);
const logOf = ({ output }) => (output.stdout.match(/^\{.*\n/gm) ?? []).map((line) => JSON.parse(line));
const pidsThatLogged = (server, message) => [
  ...new Set(logOf(server).flatMap(({ msg, pid }) => (msg === message ? [pid] : []))),
];
const readiness = async ({ opsUrl }) => {
  const response = await fetch(`${opsUrl}/readyz`);
  return { code: response.status, ...(await response.json()) };
};
const metric = async ({ opsUrl }, name) => {
  const lines = (await (await fetch(`${opsUrl}/metrics`)).text()).split('\n');
  return lines.filter((line) => line.startsWith(name)).map((line) => Number(line.split(' ').at(-1)));
};

/** Each request has a connection of its own, so that the processes take turns. */
const anew = (client) => client.with({ headers: { connection: 'close' } });

const membersOf = (server, count = 2) =>
  eventually(async () => {
    await anew(server.stranger).ask('{ __typename }');
    const pids = pidsThatLogged(server, 'Answered a request');
    expect(pids).toHaveLength(count);
    return pids;
  });

test('two processes start from nothing, act as one server, outlive a death, and stop on Ctrl-C', async () => {
  const server = await spawnServer({ cwd, env: { ...TWO, DATABASE_POOL_SIZE: '60' } });
  expect(await readiness(server)).toMatchObject({ code: 200, status: 'ok', processes: { ready: 2, wanted: 2 } });
  expect(readFileSync(postgresFile(server, 'postmaster.opts'), 'utf8')).toContain('max_connections=167');
  const [, email, password] = /email +(\S+)\n +password +(\S+)/.exec(server.output.stdout);
  const admin = await server.stranger.login(email, password);
  const [victim, survivor] = await membersOf(server);

  const guess = `mutation { login(input: { identifier: "${email}", password: "wrong" }) { userErrors { code } } }`;
  const codes = [];
  for (let count = 0; count < 12; count++) codes.push(codeOf(await anew(server.stranger).request(guess)));
  expect(codes).toEqual([...Array(10).fill(undefined), 'RATE_LIMITED', 'RATE_LIMITED']);

  await admin.must('mutation { createConsumer(input: { name: "behind" }) { userErrors { code } } }');
  await admin.createUser();
  await eventually(async () => expect(await metric(server, 'rollcall_consumer_lag')).toEqual([1]));
  await Promise.all([admin.socket().connected, admin.socket().connected]);
  expect(await metric(server, 'rollcall_sockets')).toEqual([2]);
  expect(await metric(server, 'rollcall_postgres_up')).toEqual([1]);
  const logins = 'rollcall_operation_duration_seconds_count{field="login"}';
  expect(await metric(server, logins)).toEqual([13]);

  process.kill(victim, 'SIGKILL');
  await server.printed(/will be replaced/);
  expect(await readiness(server)).toMatchObject({ code: 200, status: 'degraded', processes: { ready: 1 } });
  await eventually(async () => expect((await readiness(server)).status).toBe('ok'));
  expect(await metric(server, logins)).toEqual([13]);
  expect(codeOf(await anew(server.stranger).request(guess))).toBe('RATE_LIMITED');
  expect(codeOf(await anew(server.stranger).request(guess))).toBe('RATE_LIMITED');

  // A terminal signals the members too.
  const stopping = server.stop('SIGINT');
  process.kill(survivor, 'SIGINT');
  const { code, stdout, stderr } = await stopping;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout.match(/first administrator|Rollcall is ready/g)).toEqual(['first administrator', 'Rollcall is ready']);
  expect(pidsThatLogged(server, 'Stopping').map(isRunning)).toEqual([false, false]);
  expect(existsSync(postgresFile(server, 'postmaster.pid'))).toBe(false);
});

describeWithRedis('with Redis', () => {
  test('three processes give every subscriber every change, whichever of them took the write', async () => {
    const redis = await reserveRedis();
    await redis.start();
    const server = await spawnServer(
      optionsFor(await createDatabase(), { ...TWO, PROCESSES: '3', REDIS_URL: redis.url }),
    );
    await membersOf(server, 3);
    await eventually(async () => expect(await metric(server, 'rollcall_redis_up')).toEqual([1]));
    const admin = anew(await server.stranger.loginAsAdministrator());
    const after = await admin.changeCursor();
    const subscriptions = [1, 2, 3].map(() => admin.watch({ after }));

    const ids = [];
    while (ids.length < 6) ids.push((await admin.createUser()).id);
    for (const subscription of subscriptions)
      expect((await subscription.take(6)).map(({ user }) => user.id)).toEqual(ids);
  });
});

test('the members and the embedded database stop when the primary is killed', async () => {
  const server = await spawnServer({ cwd, env: TWO });
  const members = await membersOf(server);
  await server.stop('SIGKILL');
  await eventually(() => expect(members.map(isRunning)).toEqual([false, false]));
  expect(existsSync(postgresFile(server, 'postmaster.pid'))).toBe(false);
});

test('serves unready during SHUTDOWN_DELAY, and a second signal ends all at once', async () => {
  const server = await spawnServer(optionsFor(await createDatabase(), { ...TWO, SHUTDOWN_DELAY: '10m' }));
  const members = await membersOf(server);
  server.child.kill('SIGTERM');
  await server.printed(/Stopping[^]*Stopping/);
  expect(await readiness(server)).toMatchObject({ code: 503, status: 'stopping' });
  expect(await anew(server.stranger).ask('{ __typename }')).toBe('Query');

  // Signals in quick succession count as one.
  await eventually(() => expect(server.child.kill('SIGTERM')).toBe(false));
  expect((await server.exited).code).toBe(130);
  await eventually(() => expect(members.map(isRunning)).toEqual([false, false]));
});

test('reports a taken port once', async () => {
  const occupant = createServer().listen(0, '127.0.0.1');
  cleanUp(() => occupant.close());
  await once(occupant, 'listening');
  const PORT = String((occupant.address() as AddressInfo).port);
  expect(await runRollcall(['serve'], { cwd, env: { ...TEST_SETTINGS, ...TWO, PORT } })).toEqual({
    code: 1,
    stdout: '',
    stderr: `Port ${PORT} is in use. Stop the program that has it, or set PORT to a free port.\n`,
  });
});

test("reports a module's faulty setting once", async () => {
  const result = await runRollcall(['serve'], { cwd, env: { ...TEST_SETTINGS, ...TWO, BCRYPT_COST: 'high' } });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Correct these.*\n {2}- BCRYPT_COST.*\n$/) });
});

test('serve and config check refuse pools that cannot fit in max_connections', async () => {
  const options = optionsFor(await createDatabase(), { PROCESSES: '20', DATABASE_POOL_SIZE: '500' });
  const [serve, check] = await Promise.all([
    runRollcall(['serve'], options),
    runRollcall(['config', 'check'], options),
  ]);
  expect(serve).toMatchObject({ code: 1, stderr: expect.stringMatching(/^20 processes .* 10040 connections.*\n$/) });
  expect(check).toMatchObject({ code: 1, stdout: expect.stringContaining(`FAILED  postgres  ${serve.stderr}`) });
});
