import { createReadStream } from 'node:fs';
import { pipeline as connect, type Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import type postgres from 'postgres';
import { z } from 'zod';
import { errorCode, SetupError } from '../errors.js';
import { linesOf } from '../lines.js';
import type { Database } from './database.js';
import { lockKey } from './locks.js';
import { readMigrations } from './migrate.js';

/** A backup is gzipped text: this as one line of JSON, then each table in COPY's text format, each ended by `\.`. */
const headerType = z.object({
  format: z.literal('rollcall backup 1'),
  migrations: z.int(),
  /** Tells whether a SECRET_KEY is the one that the secrets in the backup are sealed with. */
  keyCheck: z.string(),
  /** Only a generated key, which otherwise lives next to the database and would be lost with it. */
  generatedKey: z.string().optional(),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
});

export type BackupHeader = z.infer<typeof headerType>;
type Table = BackupHeader['tables'][number];

const END_OF_TABLE = '\\.';
const CHUNK = 64 * 1024;

export function damaged(path: string, reason: string): SetupError {
  return new SetupError(`${path} is not a whole Rollcall backup (${reason}). Nothing was changed.`);
}

async function withoutTimeouts(tx: postgres.TransactionSql): Promise<void> {
  await tx.unsafe('set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0');
}

/** `access_changes` is left out: its transaction ids mean nothing in another cluster. */
export async function tablesOf(sql: postgres.ISql): Promise<Table[]> {
  const tables = await sql<Table[]>`
    select relname as name, array_agg(attname::text order by attnum) as columns
    from pg_class join pg_attribute on attrelid = pg_class.oid
    where relnamespace = current_schema()::regnamespace and relkind = 'r'
      and relname not in ('schema_migrations', 'access_changes')
      and attnum > 0 and not attisdropped and attgenerated = ''
    group by relname order by relname`;
  return [...tables];
}

export function copyOut(sql: postgres.ISql, { name, columns }: Table): Promise<Readable> {
  return sql`copy ${sql(name)} (${sql(columns)}) to stdout`.readable();
}

/** As of one moment, while the server goes on working. */
export async function writeBackup(
  database: Database,
  output: Writable,
  key: Pick<BackupHeader, 'keyCheck' | 'generatedKey'>,
  signal: AbortSignal,
): Promise<void> {
  await database.driver.begin('isolation level repeatable read, read only', async (tx) => {
    await withoutTimeouts(tx);
    const { length: migrations } = await tx`select from schema_migrations`;
    const header: BackupHeader = { format: 'rollcall backup 1', migrations, ...key, tables: await tablesOf(tx) };

    async function* content(): AsyncGenerator<string | Buffer> {
      yield `${JSON.stringify(header)}\n`;
      for (const table of header.tables) {
        yield* await copyOut(tx, table);
        yield `${END_OF_TABLE}\n`;
      }
    }
    await pipeline(content, createGzip(), output, { signal });
  });
}

export interface Backup {
  path: string;
  header: BackupHeader;
  /** The lines after the header. */
  lines: AsyncGenerator<string>;
}

export async function openBackup(path: string): Promise<Backup> {
  async function* text(): AsyncGenerator<string> {
    try {
      yield* connect(createReadStream(path), createGunzip(), () => undefined).setEncoding('utf8');
    } catch (error) {
      throw damaged(path, errorCode(error) ?? 'unreadable');
    }
  }
  const lines = linesOf(text());
  const first = await lines.next();
  try {
    return { path, header: headerType.parse(JSON.parse(first.value as string)), lines };
  } catch {
    throw damaged(path, 'no header');
  }
}

async function* rowsOfNextTable({ path, lines }: Backup): AsyncGenerator<string> {
  let chunk = '';
  for (let line = await lines.next(); line.value !== END_OF_TABLE; line = await lines.next()) {
    if (line.done) throw damaged(path, 'cut off');
    if ((chunk += `${line.value}\n`).length < CHUNK) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}

/**
 * Replaces the whole schema by the backup's, in one transaction, whichever release made either. It needs a superuser.
 * `finish` runs last in that transaction.
 */
export async function restoreBackup(
  database: Database,
  backup: Backup,
  finish: (tx: postgres.TransactionSql) => PromiseLike<unknown>,
): Promise<void> {
  const migrations = readMigrations().slice(0, backup.header.migrations);
  if (migrations.length < backup.header.migrations)
    throw new SetupError('A newer Rollcall made this backup. Restore it with that release.');

  await database.driver.begin(async (tx) => {
    await withoutTimeouts(tx);
    await tx.unsafe(`select pg_advisory_xact_lock(${lockKey('migrations')})`);
    // A running server's statements then give way in a deadlock, not the restore.
    await tx.unsafe("set local deadlock_timeout = '1h'; drop schema public cascade; create schema public");
    for (const { statements } of migrations) for (const statement of statements) await tx.unsafe(statement);

    // Foreign keys are not checked meanwhile, so the tables can come in any order.
    await tx.unsafe('set local session_replication_role = replica');
    for (const { name } of backup.header.tables) await tx`delete from ${tx(name)}`;
    for (const { name, columns } of backup.header.tables) {
      await pipeline(rowsOfNextTable(backup), await tx`copy ${tx(name)} (${tx(columns)}) from stdin`.writable());
    }
    if (!(await backup.lines.next()).done) throw damaged(backup.path, 'text after its end');
    await finish(tx);
    await tx`analyze`;
  });
}
