import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { appendFile, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readIfPresent, rememberValue } from '../data-dir.js';
import { SetupError } from '../errors.js';
import { probePort } from '../ports.js';
import { randomToken } from '../secrets.js';
import { giveTo, postgresAccount, runAs, type Account } from './account.js';
import { findPostgresBinaries, type BuildRequest } from './binaries.js';
import { majorOf } from './builds/suitability.js';
import { clusterFolder } from './cluster-folder.js';
import { connectionUrl, HOST, ROLE } from './connection-url.js';

const FIRST_WITH_BUILTIN_LOCALES = 17;

const CONFIGURATION = `
listen_addresses = '${HOST}'
unix_socket_directories = ''
# The details of an error quote the row at fault.
log_error_verbosity = terse
log_checkpoints = off
# The defaults are for a spinning disk and far fewer users.
shared_buffers = 256MB
max_wal_size = 2GB
random_page_cost = 1.1
`;

/** Empty when there is no such process. */
async function commandLineOf(pid: string): Promise<string> {
  if (process.platform === 'linux') return readFile(`/proc/${pid}/cmdline`, 'utf8').catch(() => '');
  return promisify(execFile)('ps', ['-ww', '-o', 'command=', '-p', pid]).then(
    ({ stdout }) => stdout,
    () => '',
  );
}

/** Undefined while the folder holds no cluster. */
async function majorOfCluster(folder: string): Promise<number | undefined> {
  const data = join(folder, 'data');
  if (!existsSync(data)) return undefined;
  const major = Number(await readIfPresent(join(data, 'PG_VERSION')));
  if (major > 0) return major;
  throw new SetupError(`${data} has no valid PG_VERSION. Restore that folder, or delete it to start with no data.`);
}

/** One PostgreSQL data directory, driven through pg_ctl. */
export class Cluster {
  private readonly data: string;

  private constructor(
    readonly folder: string,
    private readonly binaries: string,
    private readonly account: Account,
    private readonly password: string,
  ) {
    this.data = join(folder, 'data');
  }

  /** Finds the cluster of a DATA_DIR, creating it on first use. */
  static async open(dataDir: string, request: Omit<BuildRequest, 'major'> = {}): Promise<Cluster> {
    const account = postgresAccount();
    const password = await rememberValue(dataDir, 'postgres-password', randomToken);
    const folder = await clusterFolder(account, dataDir);
    const major = await majorOfCluster(folder);
    const binaries = await findPostgresBinaries({ ...request, major });
    const cluster = new Cluster(folder, binaries, account, password);
    if (major !== undefined) return cluster;

    const ownMajor = (await majorOf(binaries)) ?? 0;
    await cluster.initialise(ownMajor);
    // A process with another build may have been quicker.
    return (await majorOfCluster(folder)) === ownMajor ? cluster : Cluster.open(dataDir, request);
  }

  urlAt(port: number): string {
    return connectionUrl(this.password, port);
  }

  /** The port of the running server, if there is one. Clears a lock file whose pid now belongs to another program. */
  async runningPort(): Promise<number | null> {
    const lockFile = join(this.data, 'postmaster.pid');
    const lock = await readIfPresent(lockFile);
    if (lock === null) return null;
    const [pid = '', , , port] = lock.split('\n');
    if (port !== undefined && (await commandLineOf(pid)).includes(this.data)) return Number(port);
    if (lock === (await readIfPresent(lockFile))) await rm(lockFile, { force: true });
    return null;
  }

  /** Starts on the port of the last run if that is free, so that connection strings keep working. */
  async start(maxConnections?: number): Promise<number> {
    const lastOptions = (await readIfPresent(join(this.data, 'postmaster.opts'))) ?? '';
    const lastPort = Number(/"-p" "(\d+)"/.exec(lastOptions)?.[1] ?? 0);
    const port = await probePort(HOST, lastPort).catch(() => probePort(HOST, 0));
    const logFile = join(this.folder, 'server.log');
    const options = `-p ${port}${maxConnections === undefined ? '' : ` -c max_connections=${maxConnections}`}`;
    try {
      await this.run('pg_ctl', ['start', '-D', this.data, '-l', logFile, '-t', '600', '-o', options]);
    } catch {
      const lastLines = (await readIfPresent(logFile))?.split('\n').slice(-5).join('\n') ?? '';
      throw new SetupError(
        `The embedded PostgreSQL did not start. Fix what ${logFile} reports, or set DATABASE_URL.\n${lastLines}`,
      );
    }
    return port;
  }

  async stop(): Promise<void> {
    await this.run('pg_ctl', ['stop', '-D', this.data, '-m', 'fast']);
  }

  /** Builds the directory under another name, so that an interrupted run leaves no half-made database. */
  private async initialise(major: number): Promise<void> {
    const provider =
      major >= FIRST_WITH_BUILTIN_LOCALES ? ['--locale-provider=builtin', '--builtin-locale=C.UTF-8'] : [];
    const draft = `${this.data}.${randomUUID()}`;
    const passwordFile = `${draft}.password`;
    try {
      await writeFile(passwordFile, this.password, { mode: 0o600 });
      await giveTo(this.account, passwordFile);
      const initdb = (characterTypes: string): Promise<void> =>
        this.run('initdb', [
          ...['-D', draft, '-U', ROLE, '--pwfile', passwordFile, '--auth=scram-sha-256', '-E', 'UTF8'],
          ...['--locale=C', `--lc-ctype=${characterTypes}`, ...provider],
        ]);
      // The locale tells the search index what a letter is. The locale C knows only ASCII letters.
      await initdb('C.UTF-8')
        .catch(() => initdb('en_US.UTF-8'))
        .catch(() => initdb('C'));
      await appendFile(join(draft, 'postgresql.conf'), CONFIGURATION);
      await rename(draft, this.data);
    } catch (error) {
      if (existsSync(this.data)) return;
      const reason = error instanceof Error ? error.message : String(error);
      throw new SetupError(`Cannot create the embedded database. Fix this, or set DATABASE_URL.\n${reason}`);
    } finally {
      await rm(passwordFile, { force: true });
      await rm(draft, { recursive: true, force: true });
    }
  }

  private async run(program: string, args: string[]): Promise<void> {
    await runAs(this.account, join(this.binaries, program), args);
  }
}
