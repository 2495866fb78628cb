import { isAscii } from 'node:buffer';
import { open, type FileHandle } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import iconv from 'iconv-lite';
import { markedEncoding } from '../../../platform/encodings.js';
import { errorCode, SetupError } from '../../../platform/errors.js';
import { FileError, type Notify } from './file-error.js';
import { fileMessages } from './file.messages.js';
import { csvOfWorkbook } from './formats/workbook.js';
import { spool } from './spool.js';

const CHUNK = 64 * 1024;
const GZIP = '1f8b';
const ZIP = '504b0304';
/** An .xls file, or an .xlsx file with a password. */
const OLD_OFFICE = 'd0cf11e0';
const WORKBOOK_MEGABYTES = 100;

async function* bytesOf(handle: FileHandle): AsyncGenerator<Buffer> {
  for (let position = 0; ;) {
    const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(CHUNK), 0, CHUNK, position);
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

async function startOf(handle: FileHandle): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(4), 0, 4, 0);
  return buffer.subarray(0, bytesRead);
}

/** A path, `-` for standard input, or a file that is open already. */
export type Input = string | FileHandle;

export interface ReadingOptions {
  encoding?: string | undefined;
  /** The most that a gzip file may unpack to. */
  mostBytes?: number | undefined;
  /** The most that an .xlsx file may unpack to. */
  workbookMegabytes?: number | undefined;
}

async function openPath(path: string): Promise<FileHandle> {
  try {
    const handle = path === '-' ? await spool(process.stdin) : await open(path);
    return (await handle.stat()).isFile() ? handle : await spool(handle.createReadStream());
  } catch (error) {
    throw new SetupError(
      `Cannot read ${path} (${errorCode(error) ?? 'unknown error'}). Name a file, or - for standard input.`,
    );
  }
}

async function unpacked(handle: FileHandle, mostBytes: number | undefined): Promise<FileHandle> {
  if (!(await startOf(handle)).toString('hex').startsWith(GZIP)) return handle;
  const bytes = pipeline(handle.createReadStream({ start: 0 }), createGunzip(), () => undefined);
  return spool(bytes, mostBytes).catch((error: unknown) => {
    throw errorCode(error)?.startsWith('Z_') ? new FileError(fileMessages.badGzip) : error;
  });
}

/** UTF-8 if the whole file is; Windows-1252 if none of it is. */
async function detectEncoding(handle: FileHandle, notify: Notify): Promise<string> {
  const marked = markedEncoding(await startOf(handle));
  if (marked?.startsWith('utf-16')) return marked;

  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let [valid, invalid] = [0, 0];
  for await (const chunk of bytesOf(handle)) {
    const text = decoder.decode(chunk, { stream: true });
    if (isAscii(chunk) && text.length === chunk.length) continue;
    const written = chunk.toString('latin1').split('\xEF\xBF\xBD').length - 1;
    const replaced = text.split('\uFFFD').length - 1;
    invalid += Math.max(0, replaced - written);
    valid += (text.match(/[^\p{ASCII}]/gu)?.length ?? 0) - replaced;
  }
  if (invalid === 0 && decoder.decode() === '') return 'utf-8';
  // A pair of Windows-1252 letters is now and then valid UTF-8 by chance.
  if (marked !== null || valid * 100 > invalid) throw new FileError(fileMessages.mixedEncoding);
  notify(fileMessages.readAsWindows);
  return 'windows-1252';
}

/** An import's input as text. It can be read any number of times, also when it came through a pipe. */
export class SourceFile {
  /** How far the latest reading has come, from 0 to 1. */
  progress = 0;

  private constructor(
    private readonly handle: FileHandle,
    private readonly encoding: string,
  ) {}

  static async open(
    input: Input,
    { encoding, mostBytes, workbookMegabytes = WORKBOOK_MEGABYTES }: ReadingOptions,
    notify: Notify,
  ): Promise<SourceFile> {
    if (encoding !== undefined && !iconv.encodingExists(encoding)) throw new FileError(fileMessages.unknownEncoding);
    const handle = await unpacked(typeof input === 'string' ? await openPath(input) : input, mostBytes);
    try {
      const start = (await startOf(handle)).toString('hex');
      if (start === OLD_OFFICE) throw new FileError(fileMessages.spreadsheet);
      if (start !== ZIP) return new SourceFile(handle, encoding ?? (await detectEncoding(handle, notify)));
      const csv = await csvOfWorkbook(handle, workbookMegabytes, notify);
      await handle.close();
      return new SourceFile(csv, 'utf-8');
    } catch (error) {
      await handle.close();
      throw error;
    }
  }

  /** Without a byte-order mark, and with every line ending as `\n`. */
  async *text(): AsyncGenerator<string> {
    const decoder = iconv.getDecoder(this.encoding);
    const { size } = await this.handle.stat();
    let [read, endedInReturn] = [0, false];
    for await (const chunk of bytesOf(this.handle)) {
      const text = decoder.write(chunk);
      this.progress = (read += chunk.length) / size;
      yield (endedInReturn ? text.replace(/^\n/, '') : text).replace(/\r\n?/g, '\n');
      endedInReturn = text.endsWith('\r');
    }
    yield decoder.end() ?? '';
  }

  /** The first few dozen kilobytes. */
  async beginning(): Promise<string> {
    for await (const text of this.text()) return text;
    return '';
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}
