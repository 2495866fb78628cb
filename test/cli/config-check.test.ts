import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse as parseYaml } from 'yaml';
import { startApp } from '../support/app.js';
import { problems } from '../support/client.js';
import { connect, createDatabase, temporaryFolder } from '../support/database.js';
import { configFaults } from '../support/health.js';
import { optionsFor, spawnServer } from '../support/process.js';

const BUNDLED = 'node_modules/@ip-location-db/geo-whois-asn-country-mmdb/geo-whois-asn-country-ipv4.mmdb';

const faultsWith = async (env: object, cwd?: string) =>
  configFaults({ DATABASE_URL: await createDatabase({ empty: true }), ...env }, cwd);

test('a new database passes and stays empty, whatever else is in the environment', async () => {
  const DATABASE_URL = await createDatabase({ empty: true });
  expect(
    await configFaults({
      DATABASE_URL,
      DATABASE_SCHEMA: 'own',
      HOME: '/',
      API_KEY: 'x',
      API_URL: 'x',
      APP_HOME: 'x',
      DB_PORT: '1',
    }),
  ).toEqual({});
  expect(
    await connect(
      DATABASE_URL,
    )`select from pg_namespace where nspname = 'own' union all select from pg_tables where schemaname = 'public'`,
  ).toHaveLength(0);
});

test('misspelt settings are named, from .env too, and a server warns of them', async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, '.env'), 'smtp_url=hunter2\nTRUSTED_PROXYS=10.0.0.1\n');
  const { settings } = await faultsWith({ SIGN_UP: 'closed', REDIS_URI: 'hunter2' }, cwd);
  expect(settings.match(/(?<=mean )\w+/g).sort()).toEqual(['REDIS_URL', 'SIGNUP', 'SMTP_URL', 'TRUSTED_PROXIES']);

  const server = await spawnServer(optionsFor(await createDatabase(), { SIGN_UP: 'closed' }));
  expect(server.output.stdout).toContain('Did you mean SIGNUP?');
});

test('a database of networks without countries is refused', async () => {
  const GEOIP_DATABASE = join(temporaryFolder(), 'asn.mmdb');
  writeFileSync(GEOIP_DATABASE, readFileSync(BUNDLED, 'latin1').replaceAll('country_code', 'organisation'), 'latin1');
  expect(await faultsWith({ GEOIP_DATABASE })).toEqual({ settings: expect.stringContaining('holds no countries') });
});

test.each([
  [{ HOST: '256.1.1.1.invalid.' + 'x'.repeat(300) }, 'settings', 'Set HOST'],
  [{ REDIS_URL: 'redis://:hunter2%zz@127.0.0.1' }, 'settings', 'percent-encoded'],
  [{ ADMIN_PASSWORD: 'hunter2' }, 'postgres', 'ADMIN_PASSWORD'],
  [{ REDIS_URL: 'redis://:hunter2@127.0.0.1:1' }, 'redis', 'Check REDIS_URL'],
  [{ SMTP_URL: 'smtp://app:hunter2@127.0.0.1:1' }, 'smtp', 'SMTP_URL'],
])('%j is named with its remedy', async (env, check, remedy) => {
  expect(await faultsWith(env)).toEqual({ [check]: expect.stringContaining(remedy) });
});

test('it finds what would stop a migration, and a key that does not fit', async () => {
  const [clashing, foreign] = [await createDatabase({ empty: true }), await createDatabase({ empty: true })];
  await connect(clashing)`create table sessions ()`;
  expect(await configFaults({ DATABASE_URL: clashing })).toEqual({
    postgres: expect.stringContaining('DATABASE_SCHEMA'),
  });
  expect(await configFaults({ DATABASE_URL: `${foreign}?role=pg_monitor` })).toEqual({
    postgres: expect.stringMatching(/permission denied.*own the database/),
  });

  const { DATABASE_URL } = await startApp();
  expect(await configFaults({ DATABASE_URL, SECRET_KEY: 'x'.repeat(32) })).toEqual({
    postgres: expect.stringContaining('SECRET_KEY is not the key'),
  });
});

test('under Compose, a value keeps its dollar signs and loses its quotes', async () => {
  const { rollcall } = parseYaml(readFileSync('docker-compose.yml', 'utf8')).services;
  expect(rollcall.env_file).toEqual([{ path: '.env', format: 'raw' }]);

  const raw = {
    ROLLCALL_RAW_ENV: rollcall.environment.ROLLCALL_RAW_ENV,
    ADMIN_EMAIL: 'ida@example.com # ours',
    ADMIN_PASSWORD: '"correct$horse #9"',
  };
  const { stranger } = await spawnServer(optionsFor(await createDatabase(), raw));
  expect(problems(await stranger.tryLogin('ida@example.com', 'correct$horse #9'))).toEqual([]);
});
