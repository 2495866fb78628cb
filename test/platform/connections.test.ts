import { once } from 'node:events';
import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { connect as connectSocket, createServer } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { pino } from 'pino';
import { Database } from '../../src/platform/database/database.js';
import { SetupError } from '../../src/platform/errors.js';
import { probePort } from '../../src/platform/ports.js';
import { readSettings } from '../../src/platform/settings/settings.js';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { codeOf, uniqueName } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { becomes, configFaults, healthOf } from '../support/health.js';
import { pgbouncer, startPgBouncer } from '../support/pgbouncer.js';
import { startPostgres } from '../support/postgres.js';
import { describeWith, findProgram } from '../support/programs.js';

const openssl = findProgram('openssl');

describeWith(openssl, 'openssl')('a PostgreSQL of its own', () => {
  let server;
  beforeAll(async () => {
    server = await startPostgres();
  });

  async function newDatabase() {
    const name = uniqueName().replace('-', '');
    await server.sql`create database ${server.sql(name)}`;
    return { name, url: server.url(name) };
  }

  /** Opens the database as `serve` does, and says what the session is like. */
  async function open(DATABASE_URL: string, more = {}) {
    const settings = readSettings({ DATABASE_URL, ...more });
    const database = await Database.open(DATABASE_URL, settings, pino({ level: 'silent' }));
    cleanUp(() => database.close());
    const [session] = await database.driver`select ssl, client_addr as address, current_setting('search_path') as path
      from pg_stat_ssl join pg_stat_activity using (pid) where pid = pg_backend_pid()`;
    return { ...session, settings };
  }

  async function admitOnly(kind: string) {
    await server.admit(kind);
    cleanUp(() => server.admit('host'));
  }

  test("takes Prisma's parameters, and passes over those of other clients", async () => {
    const others =
      'pool_timeout=10&socket_timeout=5&supa=base-pooler.x&keepalives=1&gssencmode=disable&target_session_attrs=any';
    const url = `${server.url()}?schema=auth&connection_limit=7&${others}`;
    expect(await open(url)).toMatchObject({ path: '"auth"', settings: { DATABASE_POOL_SIZE: 7 } });
    expect(await open(url, { DATABASE_SCHEMA: 'Own-one' })).toMatchObject({ path: '"Own-one"' });
    expect(await open(`${server.url()}?options=-c%20search_path%3Dauth`)).toMatchObject({ path: '"auth"' });
    expect((await open(`${server.url()}?pgbouncer=true&connection_limit=1`)).settings).toMatchObject({
      DATABASE_PGBOUNCER: true,
      DATABASE_POOL_SIZE: 4,
    });
  });

  test("takes libpq's socket and its several hosts", async () => {
    expect(await open(`postgresql://owner:secret@/postgres?host=${server.folder}&port=${server.port}`)).toMatchObject({
      address: null,
    });
    const hosts = `127.0.0.1:${await probePort('127.0.0.1', 0)},127.0.0.1:${server.port}`;
    expect(await open(`postgresql://owner:secret@${hosts}/postgres`)).toMatchObject({ address: '127.0.0.1' });
  });

  test('prefers TLS, and verifies it when told to', async () => {
    await admitOnly('hostssl');
    const [url, authority] = [server.url(), `sslrootcert=${server.cert}`];
    for (const [query, settings] of [
      ['', {}],
      ['sslmode=no-verify', {}],
      [`sslmode=verify-full&${authority}`, {}],
      [`sslaccept=strict&sslcert=${server.cert}`, {}],
      [authority, { DATABASE_TLS: 'verify' }],
      ['sslmode=disable', { DATABASE_CA_FILE: server.cert }],
    ])
      expect(await open(`${url}?${query}`, settings)).toMatchObject({ ssl: true });

    await expect(open(url, { DATABASE_TLS: 'verify' })).rejects.toThrow('DATABASE_CA_FILE');
    await expect(open(`${url}?sslmode=verify-full`)).rejects.toThrow('DATABASE_CA_FILE');
    await expect(open(`${url}?sslcert=${server.cert}&sslkey=${server.cert}`)).rejects.toThrow('sslkey');
    await expect(open(`${url}?sslmode=disable`)).rejects.toThrow('allows TLS');
  });

  test('does without TLS where the server offers it and then turns it away', async () => {
    await admitOnly('hostnossl');
    expect(await open(server.url())).toMatchObject({ ssl: false });
    await expect(open(`${server.url()}?sslmode=require`)).rejects.toThrow('pg_hba.conf');
  });

  test.each([
    ['?sslmode=always', 'one of disable'],
    ['?sslrootcert=missing.pem', 'missing.pem'],
    ['?colour=blue', /"colour".*parameter of DATABASE_URL/],
    ['?connect_timeout=soon', 'number of seconds'],
    ['-missing', 'Create that database'],
  ])('names what is wrong with %s', async (end, remedy) => {
    const error = await open(server.url() + end).catch((thrown) => thrown);
    expect([error instanceof SetupError, error.message]).toEqual([true, expect.stringMatching(remedy)]);
  });

  test("waits as long as the URL's connect_timeout for a server that is slow to accept each connection", async () => {
    const sleeper = createServer((client) => {
      client.on('error', () => undefined);
      const waking = setTimeout(() => {
        const upstream = connectSocket(server.port, '127.0.0.1').on('error', () => undefined);
        client.pipe(upstream).pipe(client);
        client.once('close', () => upstream.destroy());
      }, 3500);
      client.once('close', () => clearTimeout(waking));
      cleanUp(() => client.destroy());
    });
    await once(sleeper.listen(0, '127.0.0.1'), 'listening');
    cleanUp(() => sleeper.close());
    const url = server.url().replace(String(server.port), String(sleeper.address().port));

    await expect(open(`${url}?connect_timeout=1`)).rejects.toThrow('connect_timeout=15');

    expect(await open(`${url}?connect_timeout=15`)).toMatchObject({ address: '127.0.0.1' });
  });

  test.each([
    'timezone=Europe/Zurich',
    'TimeZone=Asia/Tokyo&datestyle=German',
    'options=-c%20timezone%3DEurope/Zurich',
  ])('%s shifts no time', async (query) => {
    const { admin } = await startApp({ DATABASE_URL: `${(await newDatabase()).url}?${query}` });
    const { id, createdAt } = await admin.createUser();
    expect(await admin.ask(`{ user(id: "${id}") { createdAt } }`)).toEqual({ createdAt });
  });

  describe('that refuses writes', () => {
    async function expectRefusalUntil(t, cause: RegExp, mend: () => Promise<unknown>) {
      await eventually(async () => {
        await expect(t.admin.createUser()).rejects.toThrow(/cannot store anything.*UNAVAILABLE/);
        expect(await healthOf(t)).toMatchObject({ code: 503, refusals: { postgres: expect.stringMatching(cause) } });
      });
      expect(t.logs.join()).toMatch(cause);
      await eventually(() => t.admin.ask('{ users { totalCount } }'));

      await mend();
      await becomes(t, { code: 200, status: 'ok' });
      await eventually(() => t.admin.createUser());
    }
    const disconnect = (name: string) =>
      server.sql`select pg_terminate_backend(pid) from pg_stat_activity where datname = ${name}`;

    test('with a full disk is unready until there is room', async () => {
      const { name, url } = await newDatabase();
      const t = await startApp({ DATABASE_URL: url });
      await t.admin.changeCursor();
      await t.sql`truncate pending_changes`;
      const file = join(server.data, (await t.sql`select pg_relation_filepath('pending_changes') as path`)[0].path);
      renameSync(file, `${file}.real`);
      symlinkSync('/dev/full', file);
      await disconnect(name);

      await expectRefusalUntil(t, /No space left.*Free space/, async () => {
        rmSync(file);
        renameSync(`${file}.real`, file);
        await disconnect(name);
      });
    });

    test('by being read-only is noticed without a write, and so is its end', async () => {
      const { name, url } = await newDatabase();
      const t = await startApp({ DATABASE_URL: url });
      await server.sql`alter database ${server.sql(name)} set default_transaction_read_only = on`;
      await disconnect(name);

      await becomes(t, { code: 503, refusals: { postgres: expect.stringContaining('read-only') } });
      expect(await configFaults({ DATABASE_URL: url })).toEqual({ postgres: expect.stringContaining('read-only') });
      await expectRefusalUntil(t, /read-only/, () => server.sql`alter database ${server.sql(name)} reset all`);
    });

    test('by taking the rights of the role away', async () => {
      const { name, url } = await newDatabase();
      await server.sql.unsafe(`create role ${name} login; alter database ${name} owner to ${name}`).simple();
      const t = await startApp({ DATABASE_URL: url.replace('owner', name) });
      await t.sql`revoke insert on users from current_user`;
      await expectRefusalUntil(t, /permission denied/, () => t.sql`grant insert on users to current_user`);
    });
  });

  test('that is paused gives UNAVAILABLE, however long a connection may take', async () => {
    const t = await startApp({
      DATABASE_URL: `${(await newDatabase()).url}?connect_timeout=600`,
      STATEMENT_TIMEOUT: '1h',
    });
    const resume = await server.pause();
    const responses = await Promise.all(Array.from({ length: 30 }, () => t.admin.request('{ users { totalCount } }')));
    expect(responses.map(codeOf)).toEqual(Array(30).fill('UNAVAILABLE'));
    expect(await healthOf(t)).toMatchObject({ code: 503 });
    resume();
    await becomes(t, { code: 200 });
  });

  describeWith(pgbouncer, 'pgbouncer')('behind PgBouncer', () => {
    test('is told of DATABASE_PGBOUNCER and of the search path, and then works', async () => {
      const { name } = await newDatabase();
      const url = await startPgBouncer(server.url(name));

      await expect(open(url)).rejects.toThrow('DATABASE_PGBOUNCER=true');
      await expect(open(`${url}?pgbouncer=true&schema=auth`)).rejects.toThrow('SET search_path = "auth"');

      await server.sql`alter role owner in database ${server.sql(name)} set search_path = auth`;
      await server.sql`select pg_terminate_backend(pid) from pg_stat_activity where datname = ${name}`;
      const { admin } = await eventually(() => startApp({ DATABASE_URL: `${url}?pgbouncer=true&schema=auth` }));
      const changes = admin.watch({ after: await admin.changeCursor() });
      const users = await Promise.all([1, 2, 3, 4].map(() => admin.createUser()));
      expect((await changes.take(4)).map(({ userId }) => userId).sort()).toEqual(users.map(({ id }) => id).sort());
      expect((await admin.ask('{ users { nodes { id } } }')).nodes).toHaveLength(5);
    });
  });
});
