import type { FileHandle } from 'node:fs/promises';
import type { FastifyRequest } from 'fastify';
import { ApiError, InputError } from '../../../platform/errors.js';
import { timeZoneRule } from '../../../platform/time-zones.js';
import { OnConflict } from '../conflicts.js';
import { FileError } from '../file/file-error.js';
import type { FileImportOptions } from '../file/file-import.js';
import { fileMessages } from '../file/file.messages.js';
import { MEGABYTE, spool } from '../file/spool.js';
import { TRANSFER_LIMITS } from '../transfer.declarations.js';
import { flag, oneOf, optionsIn } from './options.js';

const MOST_BYTES = TRANSFER_LIMITS.uploadMegabytes * MEGABYTE;

/** One byte more than is allowed, so that our own check is the one that refuses. */
export const FORM_LIMITS = { fileSize: MOST_BYTES + 1, files: 1, fields: 1000, fieldSize: 1000, parts: 1001 };

const RULES = {
  onConflict: oneOf(Object.values(OnConflict)),
  dateOrder: oneOf(['dmy', 'mdy']),
  timeZone: timeZoneRule,
  encoding: String,
  skipInvalid: flag,
  dryRun: flag,
};

export interface ImportForm {
  file: FileHandle;
  options: FileImportOptions;
}

function tooLarge(): ApiError {
  const text = fileMessages.tooLarge(TRANSFER_LIMITS.uploadMegabytes);
  return new ApiError('LIMIT_EXCEEDED', text, { limit: 'importBytes', maximum: MOST_BYTES });
}

/** Receives the whole form. The caller has to close the file. */
export async function readImportForm(request: FastifyRequest): Promise<ImportForm> {
  if (Number(request.headers['content-length']) > MOST_BYTES + MEGABYTE) throw tooLarge();
  const fields = new URLSearchParams(request.url.replace(/^[^?]*/, ''));
  let file: FileHandle | undefined;
  try {
    for await (const part of request.parts()) {
      if (part.type === 'field') fields.append(part.fieldname, String(part.value));
      else if (part.fieldname === 'file') file = await spool(part.file, MOST_BYTES);
      else break;
    }
    if (!file) throw new ApiError('BAD_USER_INPUT', fileMessages.needsForm);
    const map = fields.getAll('map');
    fields.delete('map');
    return { file, options: { onConflict: OnConflict.SKIP, map, ...optionsIn(fields, RULES) } };
  } catch (error) {
    await file?.close();
    if (error instanceof InputError) throw error;
    throw error instanceof FileError ? tooLarge() : new ApiError('BAD_USER_INPUT', fileMessages.needsForm);
  }
}
