// The databases and the servers that a benchmark runs against.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { pino } from 'pino';
import postgres from 'postgres';
import { EmbeddedPostgres, type Teardown } from '../rollcall.js';
import { ask } from './load.js';
import { addAccountData } from './account-data.js';
import { compiledPeer, type Peer } from './peers.js';
import { present } from './present.js';
import { startRedis, type RedisServer } from './redis.js';

export interface Database {
  url: string;
  sql: postgres.Sql;
  env: Record<string, string>;
}

export interface SeededDatabase extends Database {
  size: number;
  idsFile: string;
  cursorsFile: string;
}

export interface Server {
  name: 'rollcall' | 'small' | Peer;
  url: string;
  database: SeededDatabase;
  pid: number;
  /** In ms. */
  startUp: number;
  token?: string;
  stop: () => Promise<unknown>;
}

interface StartOptions {
  /** Keeps apart the logs of several servers of one kind. */
  label?: string;
  env?: Record<string, string>;
}

export const DATA = resolve('bench/.data');
export const ADMIN = { identifier: 'bench@example.com', password: 'only for the benchmark' };

/** As in production, but for the rate limits. */
export const SETTINGS = {
  NODE_ENV: 'production',
  SECRET_KEY: 'a key for the benchmark and for nothing else',
  ADMIN_EMAIL: ADMIN.identifier,
  ADMIN_PASSWORD: ADMIN.password,
  PORT: '0',
  OPS_PORT: '0',
  RATE_LIMITS: 'off',
  ACCESS_TOKEN_LIFETIME: '1d',
  // The flood logs in as the administrator, and must not push out the session that reads.
  SESSIONS_PER_USER: '10000',
  WEBHOOK_ALLOW_PRIVATE: 'true',
  WEBSOCKET_PING_INTERVAL: '1h',
};

export const residentMegabytes = (pid: number, field = 'VmRSS'): number =>
  Number(present(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8')), field)[1]) / 1024;

const acquirePostgres = (): Promise<EmbeddedPostgres> =>
  EmbeddedPostgres.acquire(DATA, pino({ level: 'warn' }, process.stderr), process.env.POSTGRES_BIN_DIR);

/** The settings apply from PostgreSQL's next start. */
async function configurePostgres(): Promise<void> {
  const server = await acquirePostgres();
  const sql = postgres(server.url, { max: 1 });
  try {
    // Latency is measured from the time of a commit.
    await sql`alter system set track_commit_timestamp = on`;
    // Seven servers hold their pools open at once.
    await sql`alter system set max_connections = 200`;
  } finally {
    await sql.end();
    await server.release();
  }
}

export class World {
  private constructor(
    private readonly teardown: Teardown,
    private readonly server: EmbeddedPostgres,
    readonly node: string,
  ) {}

  static async open(teardown: Teardown, node: string): Promise<World> {
    await configurePostgres();
    const server = await acquirePostgres();
    teardown.add(() => server.release());
    return new World(teardown, server, node);
  }

  connect(name: string): Database {
    const url = Object.assign(new URL(this.server.url), { pathname: name }).href;
    const sql = postgres(url, { max: 2, onnotice: () => undefined });
    this.teardown.add(() => sql.end());
    return { url, sql, env: { ...SETTINGS, DATABASE_URL: url } };
  }

  /** In place of any that an earlier run has left. */
  async emptyDatabase(name: string): Promise<Database> {
    const { sql: admin } = this.connect('postgres');
    await admin`drop database if exists ${admin(name)} with (force)`;
    await admin`create database ${admin(name)}`;
    return this.connect(name);
  }

  startRedis(): Promise<RedisServer> {
    return startRedis(this.teardown);
  }

  rollcall({ env }: Database, ...args: string[]): void {
    execFileSync(this.node, ['dist/main.js', ...args], { env, stdio: ['ignore', 'pipe', 2] });
  }

  /** Seeded once, and kept for later runs. */
  async database(size: number): Promise<SeededDatabase> {
    const name = `users_${size}`;
    const { sql: admin } = this.connect('postgres');
    if ((await admin`select from pg_database where datname = ${name}`).length === 0)
      await admin`create database ${admin(name)}`;
    const database = {
      ...this.connect(name),
      size,
      idsFile: join(DATA, `${name}.ids`),
      cursorsFile: join(DATA, `${name}.cursors`),
    };
    if (!existsSync(database.idsFile)) {
      this.rollcall(database, 'seed', '--users', String(size), '--allow-production');
      await database.sql`vacuum analyze`;
      const ids = await database.sql<
        { id: string }[]
      >`select id from users where email like '%.1-%' order by random() limit 200000`;
      writeFileSync(database.idsFile, ids.map(({ id }) => id).join('\n'));
    }
    this.rollcall(database, 'migrate');
    await addAccountData(database);
    return database;
  }

  /** `rollcall`, or one of bench/peers. Its output goes to a file. */
  async start(name: 'rollcall' | Peer, database: SeededDatabase, { label, env }: StartOptions = {}): Promise<Server> {
    const logFile = join(DATA, `${name}-${label ?? database.size}.log`);
    const args = name === 'rollcall' ? ['dist/main.js', 'serve'] : [compiledPeer(name)];
    const startedAt = performance.now();
    const child = spawn(this.node, args, {
      env: { ...database.env, ...env },
      stdio: ['ignore', openSync(logFile, 'w'), name === 'postgraphile' ? 'ignore' : 2],
    });
    const exited = once(child, 'exit');
    const stop = (): Promise<unknown> => (child.kill(), exited);
    this.teardown.add(stop);

    let url;
    while (!(url = /"url":"([^"]+)"/.exec(readFileSync(logFile, 'utf8'))?.[1])) {
      if (child.exitCode !== null) throw new Error(`${name} did not start`);
      await delay(10);
    }
    const pid = present(child.pid, 'process');
    const server = { name, url, database, stop, pid, startUp: performance.now() - startedAt };
    if (name !== 'rollcall') return server;
    const { tokens } = await ask<{ tokens: { accessToken: string } }>(
      server,
      'mutation ($input: LoginInput!) { login(input: $input) { tokens { accessToken } } }',
      { input: ADMIN },
    );
    return { ...server, token: tokens.accessToken };
  }
}
