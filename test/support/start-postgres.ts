// Starts one PostgreSQL for the whole run, with a migrated template that every test app clones.
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pino } from 'pino';
import postgres from 'postgres';
import { Database } from '../../src/platform/database/database.js';
import { migrate } from '../../src/platform/database/migrate.js';
import { findPostgresBinaries } from '../../src/platform/embedded-postgres/binaries.js';
import { isNpmCopy } from '../../src/platform/embedded-postgres/builds/npm-copy.js';
import { EmbeddedPostgres } from '../../src/platform/embedded-postgres/embedded-postgres.js';
import { readSettings } from '../../src/platform/settings/settings.js';
import { Teardown } from '../../src/platform/teardown.js';

const log = pino({ level: 'silent' });

/** First on the PATH, the build is the one that every test and every process of theirs finds. */
async function chooseBuild() {
  const folder = await findPostgresBinaries({ binDir: process.env.POSTGRES_BIN_DIR });
  if (process.env.CI && isNpmCopy(folder))
    throw new Error("CI does not run on the npm copy of PostgreSQL. Install Debian's build, or micromamba.");
  process.stderr.write(`\nThe tests use the PostgreSQL in ${folder}\n`);
  process.env.PATH = `${folder}${delimiter}${process.env.PATH}`;
}

async function startEmbedded(teardown) {
  const folder = mkdtempSync(join(tmpdir(), 'rollcall-test-'));
  chmodSync(folder, 0o711);
  teardown.add(async () => rmSync(folder, { recursive: true, force: true }));
  const server = await EmbeddedPostgres.acquire(folder, log);
  teardown.add(async () => rmSync(server.folder, { recursive: true, force: true }));
  teardown.add(() => server.release());

  const sql = postgres(server.url);
  await sql`alter system set fsync = off`;
  await sql`select pg_reload_conf()`;
  await sql.end();
  return server.url;
}

export async function startPostgres() {
  await chooseBuild();
  const teardown = (globalThis.teardown = new Teardown());
  process.once('SIGINT', () => teardown.run().finally(() => process.exit(130)));
  const serverUrl = process.env.TEST_DATABASE_URL ?? (await startEmbedded(teardown));

  const template = `rollcall_template_${process.pid}`;
  const sql = postgres(serverUrl, { max: 1 });
  teardown.add(() => sql.end());
  await sql`create database ${sql(template)}`;
  teardown.add(() => sql`drop database ${sql(template)}`);

  const database = await Database.open(
    Object.assign(new URL(serverUrl), { pathname: template }).href,
    readSettings({}),
    log,
  );
  await migrate(database).finally(() => database.close());
  Object.assign(process.env, { TEST_SERVER_URL: serverUrl, TEST_TEMPLATE: template });
}
