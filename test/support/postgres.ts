import { execFileSync } from 'node:child_process';
import { appendFileSync, chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import postgres from 'postgres';
import { giveTo, postgresAccount, runAs } from '../../src/platform/embedded-postgres/account.js';
import { findPostgresBinaries } from '../../src/platform/embedded-postgres/binaries.js';
import { probePort } from '../../src/platform/ports.js';
import { cleanUp } from './cleanup.js';
import { temporaryFolder } from './database.js';
import { eventually } from './eventually.js';
import { isRunning } from './process.js';

/** Makes cert.pem and key.pem, good for 127.0.0.1 alone. */
export function makeCertificate(folder: string) {
  const args =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', args.split(' '), { cwd: folder, stdio: 'ignore' });
  return { cert: join(folder, 'cert.pem'), key: join(folder, 'key.pem') };
}

/** A folder that the account which runs PostgreSQL owns. */
export async function serverFolder() {
  const folder = temporaryFolder();
  await giveTo(postgresAccount(), folder);
  return folder;
}

/**
 * A PostgreSQL for one test file, which may pause it or change its rules. It offers TLS, and listens on a socket too.
 * Given another, it is a streaming replica of that.
 */
export async function startPostgres(primary?: { port: number }) {
  const [account, folder, binaries] = [postgresAccount(), await serverFolder(), await findPostgresBinaries()];
  const [data, port] = [join(folder, 'data'), await probePort('127.0.0.1', 0)];
  const run = (program: string, ...args: string[]) => runAs(account, join(binaries, program), ['-D', data, ...args]);

  const { cert, key } = makeCertificate(folder);
  chmodSync(key, 0o600);
  for (const file of [cert, key]) await giveTo(account, file);
  if (primary)
    await run('pg_basebackup', '-h', '127.0.0.1', '-p', String(primary.port), '-U', 'owner', '-R', '-N', '-c', 'fast');
  else await run('initdb', '-U', 'owner', '--auth=trust', '-E', 'UTF8', '--locale=C', '--no-sync');
  const settings = {
    port,
    listen_addresses: '127.0.0.1',
    unix_socket_directories: folder,
    fsync: 'off',
    ssl: 'on',
    ssl_cert_file: cert,
    ssl_key_file: key,
  };
  appendFileSync(
    join(data, 'postgresql.conf'),
    Object.entries(settings)
      .map(([name, value]) => `${name} = '${value}'\n`)
      .join(''),
  );
  await run('pg_ctl', 'start', '-l', join(folder, 'log'));
  const crash = () => existsSync(join(data, 'postmaster.pid')) && run('pg_ctl', 'stop', '-m', 'immediate');
  cleanUp(crash);

  const sql = postgres({ host: folder, port, user: 'owner', database: 'postgres', max: 1, onnotice: () => undefined });
  cleanUp(() => sql.end({ timeout: 0 }));

  return {
    ...{ folder, data, port, cert, sql, crash },
    start: () => run('pg_ctl', 'start', '-l', join(folder, 'log')),
    url: (database = 'postgres') => `postgres://owner:secret@127.0.0.1:${port}/${database}`,

    /** `host`, `hostssl` or `hostnossl`, for new connections. */
    async admit(kind: string) {
      const loadedAt = async () => (await sql`select pg_conf_load_time()::text as time`)[0].time;
      const before = await loadedAt();
      writeFileSync(join(data, 'pg_hba.conf'), `local all all trust\n${kind} all all 127.0.0.1/32 trust\n`);
      await sql`select pg_reload_conf()`;
      await eventually(async () => expect(await loadedAt()).not.toBe(before));
    },

    /** Stops every process, as pausing a container does. Returns what lets them go on. */
    async pause() {
      const postmaster = parseInt(readFileSync(join(data, 'postmaster.pid'), 'utf8'));
      const pids = [postmaster, ...(await sql`select pid from pg_stat_activity`).map(({ pid }) => pid)];
      const signal = (name: NodeJS.Signals) => () => pids.filter(isRunning).forEach((pid) => process.kill(pid, name));
      cleanUp(signal('SIGCONT'));
      signal('SIGSTOP')();
      return signal('SIGCONT');
    },
  };
}
