import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { WebSocket } from 'ws';
import { parse } from 'yaml';
import { repeat, startSubscriber } from '../modules/changes/proof/readers.js';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { Client, PASSWORD } from '../support/client.js';
import { connect, createDatabase, temporaryFolder } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { makeCertificate } from '../support/postgres.js';
import { optionsFor, spawnServer } from '../support/process.js';
import { describeWith, findProgram } from '../support/programs.js';
import { changeWebhook, createWebhook, startReceiver, status } from '../support/receiver.js';

const readiness = async ({ opsUrl }) => (await fetch(`${opsUrl}/readyz`)).status;

/** Starts an update that waits for a row lock until `release` is called. */
async function startBlockedUpdate(admin, DATABASE_URL: string) {
  const sql = connect(DATABASE_URL);
  const holder = await sql.reserve();
  await holder.unsafe('begin; select from users for update');
  const answer = admin.updateUser(admin.id, { nickname: 'Slow' });
  answer.catch(() => undefined);
  await eventually(async () =>
    expect(
      await sql`select from pg_stat_activity where datname = current_database() and wait_event = 'transactionid'`,
    ).toHaveLength(1),
  );
  return { answer, release: () => holder`rollback` };
}

test('on SIGTERM it turns unready, sends sockets elsewhere, finishes its requests and exits', async () => {
  const options = optionsFor(await createDatabase());
  const server = await spawnServer(options);
  const admin = await server.stranger.loginAsAdministrator();
  const socket = admin.socket();
  await socket.connected;
  const { answer, release } = await startBlockedUpdate(admin, options.env.DATABASE_URL);

  const exited = server.stop('SIGTERM');
  expect(await socket.closed).toBe(1012);
  expect(await readiness(server)).toBe(503);
  await release();
  expect((await answer).user.nickname).toBe('Slow');
  expect((await exited).code).toBe(0);
});

test('a request that hangs does not keep it from exiting', async () => {
  const options = optionsFor(await createDatabase(), { SHUTDOWN_TIMEOUT: '1s', STATEMENT_TIMEOUT: '1h' });
  const server = await spawnServer(options);
  const { answer } = await startBlockedUpdate(await server.stranger.loginAsAdministrator(), options.env.DATABASE_URL);
  expect((await server.stop('SIGTERM')).stdout).toContain('SHUTDOWN_TIMEOUT');
  await expect(answer).rejects.toThrow();
});

test('a rolling restart of two instances under load loses no write and no change', async () => {
  const options = optionsFor(await createDatabase(), { WEBHOOK_ALLOW_PRIVATE: 'true' });
  const instances = await Promise.all([spawnServer(options), spawnServer(options)]);
  const admin = await instances[0].stranger.loginAsAdministrator();
  let turn = 0;
  const anyClient = () => new Client(instances[turn++ % 2].url, admin.token);
  const subscriber = startSubscriber(anyClient, await admin.changeCursor());
  cleanUp(subscriber.stop);
  const receiver = await startReceiver();
  await createWebhook(admin, { url: receiver.url });

  const acknowledged: string[] = [];
  const writers = [1, 2, 3].map(() => repeat(async () => acknowledged.push((await anyClient().createUser()).id), 30));
  const stopWriters = () => Promise.all(writers.map((stop) => stop()));
  cleanUp(stopWriters);
  for (const index of [0, 1]) {
    const delivered = receiver.requests.length;
    await receiver.received(delivered + 20);
    expect((await instances[index].stop('SIGTERM')).code).toBe(0);
    instances[index] = await spawnServer(options);
  }
  await stopWriters();

  const stored = (await connect(options.env.DATABASE_URL)`select id from users where id <> ${admin.id}`)
    .map(({ id }) => id)
    .sort();
  expect(acknowledged.toSorted()).toEqual(stored);
  await eventually(() => expect(subscriber.seen.map(({ userId }) => userId).sort()).toEqual(stored));
  expect((await receiver.received(stored.length)).map(({ data }) => data)).toEqual(subscriber.seen);
});

test('logs a line for each request, to a file too, with its id and no secret', async () => {
  const LOG_FILE = join(temporaryFolder(), 'rollcall.log');
  const { stranger, logs } = await startApp({ LOG_FILE, LOG_LEVEL: 'debug' });
  const me = await stranger.with({ headers: { 'x-request-id': 'trace-7' } }).signUp();
  await me.fetch(
    `/graphql?query=${encodeURIComponent(`{ publicUserByUsername(username: "${me.tokens.refreshToken}") { id } }`)}`,
  );
  await eventually(() => {
    const lines = readFileSync(LOG_FILE, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(lines.filter(({ requestId }) => requestId === 'trace-7')).toMatchObject([
      { field: 'signUp', status: 200, route: '/graphql' },
      { field: 'publicUserByUsername', actorId: me.id },
    ]);
  });
  for (const secret of [PASSWORD, me.token, me.tokens.refreshToken, me.user.email])
    expect(logs.join()).not.toContain(secret);
});

test('metrics count by bounded labels, and hold all that the dashboard shows', async () => {
  const { admin, stranger, opsUrl } = await startApp({ WEBHOOK_ALLOW_PRIVATE: 'true' });
  const { webhook } = await createWebhook(admin, { url: (await startReceiver(status(500))).url });
  await admin.createUser();
  await admin.ask('query InventedName { inventedAlias: changeCursor }');
  await stranger.request('{ changeCursor }');
  await stranger.tryLogin('nobody');
  await admin.socket().connected;

  const text = await (await fetch(`${opsUrl}/metrics`)).text();
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'rollcall_operation_duration_seconds_count{field="changeCursor"} 2',
      'rollcall_errors_total{code="UNAUTHENTICATED"} 1',
      'rollcall_logins_total{outcome="failure"} 1',
      'rollcall_sockets 1',
      'rollcall_webhook_backlog 1',
    ]),
  );
  expect(text).not.toMatch(/^rollcall\S+ nan|invented/im);
  const { panels } = JSON.parse(readFileSync('deploy/grafana/dashboards/rollcall.json', 'utf8'));
  const shown = panels.flatMap(({ targets }) => targets[0].expr.match(/(rollcall|nodejs|process)_\w+/g));
  expect(shown.filter((name) => !new RegExp(`^${name}[ {]`, 'm').test(text))).toEqual([]);
  await changeWebhook(admin, 'delete', webhook.id);
});

test('health is public, and systemInfo tells more', async () => {
  const { admin, stranger } = await startApp();
  expect(await stranger.ask('{ health }')).toBe('OK');
  expect(await admin.ask('{ systemInfo { version migration dependencies { name isUp } } }')).toEqual({
    version: JSON.parse(readFileSync('package.json', 'utf8')).version,
    migration: expect.stringMatching(/^\d{4}_/),
    dependencies: [{ name: 'postgres', isUp: true }],
  });
});

test('the compose file starts Rollcall on healthy services, and bakes in no secret', () => {
  const { services } = parse(readFileSync('docker-compose.yml', 'utf8'));
  for (const name of ['postgres', 'redis']) {
    expect([services.rollcall.depends_on[name].condition, services[name].healthcheck.test[0]]).toEqual([
      'service_healthy',
      'CMD',
    ]);
  }
  const variables = Object.values(services).flatMap(({ environment = {} }) => Object.entries(environment));
  expect(
    variables.filter(([name, value]) => /PASSWORD|SECRET|DATABASE_URL/.test(name) && !value.includes('${')),
  ).toEqual([]);
});

const openssl = findProgram('openssl');

describeWith(openssl, 'openssl')('with a certificate', () => {
  test.each(['1', '2'])('serves HTTPS and secure websockets with PROCESSES=%s', async (PROCESSES) => {
    const cwd = temporaryFolder();
    makeCertificate(cwd);
    const { env } = optionsFor(await createDatabase(), {
      PROCESSES,
      TLS_CERT_FILE: 'cert.pem',
      TLS_KEY_FILE: 'key.pem',
    });
    const { url } = await spawnServer({ cwd, env });
    const ca = readFileSync(join(cwd, 'cert.pem'));

    const [response] = await once(get(`${url}/.well-known/jwks.json`, { ca, agent: false }), 'response');
    expect(response.resume().statusCode).toBe(200);
    const socket = new WebSocket(`${url.replace('https', 'wss')}/graphql`, 'graphql-transport-ws', { ca });
    cleanUp(() => socket.terminate());
    await once(socket, 'open');
  });
});
