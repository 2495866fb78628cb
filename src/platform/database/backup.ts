import { createReadStream } from 'node:fs';
import { pipeline as connect, type Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import type postgres from 'postgres';
import { z } from 'zod';
import { errorCode, SetupError } from '../errors.js';
import { linesOf } from '../lines.js';
import type { Database } from './database.js';
import { migrationStatus, withoutTimeouts } from './migrate.js';
import type { Migration } from './migrations.js';
import { tablesOf } from './own-objects.js';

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

/** Rollcall's tables after these migrations. The transaction ids in `access_changes` mean nothing in another cluster. */
export async function backedUpTables(sql: postgres.ISql, migrations: readonly Migration[]): Promise<Table[]> {
  const names = tablesOf(migrations).filter((name) => name !== 'access_changes');
  const tables = await sql<Table[]>`
    select relname as name, array_agg(attname::text order by attnum) as columns
    from pg_class join pg_attribute on attrelid = pg_class.oid
    where relnamespace = to_regnamespace(quote_ident(current_schema())) and relname = any(${names}::text[])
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
  let failure: unknown;
  const snapshot = database.driver.begin('isolation level repeatable read, read only', async (tx) => {
    await withoutTimeouts(tx);
    const { applied } = await migrationStatus(tx, database.schema);
    const tables = await backedUpTables(tx, applied);
    const header: BackupHeader = { format: 'rollcall backup 1', migrations: applied.length, ...key, tables };

    async function* content(): AsyncGenerator<string | Buffer> {
      yield `${JSON.stringify(header)}\n`;
      for (const table of header.tables) {
        yield* await copyOut(tx, table);
        yield `${END_OF_TABLE}\n`;
      }
    }
    await pipeline(content, createGzip(), output, { signal }).catch((error: unknown) => {
      throw (failure = error);
    });
  });
  // In the middle of a COPY the rollback fails too, and its error would hide the cause.
  await snapshot.catch((error: unknown) => {
    throw failure ?? error;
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

export async function* rowsOfNextTable({ path, lines }: Backup): AsyncGenerator<string> {
  let chunk = '';
  for (let line = await lines.next(); line.value !== END_OF_TABLE; line = await lines.next()) {
    if (line.done) throw damaged(path, 'cut off');
    if ((chunk += `${line.value}\n`).length < CHUNK) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}
