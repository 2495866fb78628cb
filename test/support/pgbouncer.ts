import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { postgresAccount } from '../../src/platform/embedded-postgres/account.js';
import { probePort } from '../../src/platform/ports.js';
import { cleanUp } from './cleanup.js';
import { connect } from './database.js';
import { eventually } from './eventually.js';
import { serverFolder } from './postgres.js';
import { findProgram } from './programs.js';

export const pgbouncer = findProgram('pgbouncer');

/** Pools by transaction. Returns the URL that leads to the same database through it. */
export async function startPgBouncer(databaseUrl: string) {
  const [folder, port] = [await serverFolder(), await probePort('127.0.0.1', 0)];
  const server = new URL(databaseUrl);
  const password = server.password && `password=${server.password}`;
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    `[databases]\n* = host=${server.hostname} port=${server.port || 5432} user=${server.username} ${password}\n` +
      `[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = any\npool_mode = transaction\n`,
  );
  const child = spawn(pgbouncer, ['--quiet', 'pgbouncer.ini'], { cwd: folder, ...postgresAccount(), stdio: 'ignore' });
  cleanUp(() => child.kill('SIGKILL') && once(child, 'exit'));

  const url = `postgres://${server.username}@127.0.0.1:${port}${server.pathname}`;
  await eventually(() => connect(url).unsafe('select'));
  return url;
}
