import type { FileHandle } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { errorCode } from '../../../../platform/errors.js';
import { inWorker } from '../../../../platform/in-worker.js';
import { FileError, type Notify } from '../file-error.js';
import { fileMessages } from '../file.messages.js';
import { MEGABYTE, spool } from '../spool.js';

/** A sheet is held whole, in some ten times the size of its XML. */
const HEAP_PER_MEGABYTE = 12;

export interface WorkbookTask {
  bytes: Uint8Array;
  mostBytes: number;
}

export type WorkbookResult = { csv: Uint8Array; sheets: string[] } | { failure: 'tooLarge' | 'damaged' };

/** The first sheet of an .xlsx file, as CSV. It is read in a thread with a heap of its own, which a hostile file can only fill. */
export async function csvOfWorkbook(handle: FileHandle, mostMegabytes: number, notify: Notify): Promise<FileHandle> {
  const mostBytes = mostMegabytes * MEGABYTE;
  const tooLarge = new FileError(fileMessages.workbookTooLarge(mostMegabytes));
  const { size } = await handle.stat();
  if (size > mostBytes) throw tooLarge;

  const task: WorkbookTask = { bytes: (await handle.read(Buffer.alloc(size), 0, size, 0)).buffer, mostBytes };
  const limits = { maxOldGenerationSizeMb: HEAP_PER_MEGABYTE * mostMegabytes };
  const result = await inWorker<WorkbookResult>('modules/transfer/file/formats/workbook', task, limits).catch(
    (error: unknown) => {
      throw errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? tooLarge : error;
    },
  );
  if ('failure' in result) throw result.failure === 'tooLarge' ? tooLarge : new FileError(fileMessages.spreadsheet);
  if (result.sheets.length > 1) notify(fileMessages.firstSheet(result.sheets[0] ?? ''));
  return spool(Readable.from([Buffer.from(result.csv)]));
}
