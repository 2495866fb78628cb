import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { parentPort, workerData } from 'node:worker_threads';
import { stringify } from 'csv-stringify/sync';
import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import type { WorkbookResult, WorkbookTask } from './workbook.js';

/** Null past the limit. yauzl refuses an entry that is larger than it claims to be. */
async function unpacked({ bytes, mostBytes }: WorkbookTask): Promise<Record<string, Uint8Array> | null> {
  const zip = await promisify<Buffer, yauzl.Options, ZipFile>(yauzl.fromBuffer)(Buffer.from(bytes), {});
  const entries: Entry[] = [];
  zip.on('entry', (entry: Entry) => /\.(xml|rels)$/.test(entry.fileName) && entries.push(entry));
  await once(zip, 'end');
  if (entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0) > mostBytes) return null;

  const open = promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip));
  const files: Record<string, Uint8Array> = {};
  for (const entry of entries) files[entry.fileName] = await buffer(await open(entry));
  return files;
}

/** A date in a sheet has no time zone. */
function textOf(cell: unknown): string {
  if (cell instanceof Date) return new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString().slice(0, 19);
  return typeof cell === 'string' || typeof cell === 'boolean' ? String(cell) : '';
}

async function convert(task: WorkbookTask): Promise<WorkbookResult> {
  const files = await unpacked(task);
  if (!files) return { failure: 'tooLarge' };
  // Packed again, so that the library meets nothing but what has been measured.
  const sheets = await readWorkbook(Buffer.from(zipSync(files, { level: 0 })), { parseNumber: String, trim: false });
  const lines: Buffer[] = [];
  let size = 0;
  for (const row of sheets[0]?.data ?? []) {
    const line = Buffer.from(stringify([row.map(textOf)], { quoted_string: true }));
    // Many cells can name one long shared text.
    if ((size += line.length) > task.mostBytes) return { failure: 'tooLarge' };
    lines.push(line);
  }
  return { csv: Buffer.concat(lines), sheets: sheets.map(({ sheet }) => sheet) };
}

parentPort?.postMessage(
  await convert(workerData as WorkbookTask).catch((): WorkbookResult => ({ failure: 'damaged' })),
);
