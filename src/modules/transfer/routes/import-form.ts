import type { FileHandle } from 'node:fs/promises';
import type { FastifyRequest } from 'fastify';
import { ApiError } from '../../../platform/errors.js';
import { queryParametersOf } from '../../../platform/query-string.js';
import { timeZoneRule } from '../../../platform/time-zones.js';
import { OnConflict } from '../conflicts.js';
import { FileError } from '../file/file-error.js';
import { fileMessages } from '../file/file.messages.js';
import type { FileImportOptions } from '../file/importer.js';
import { MEGABYTE, spool } from '../file/spool.js';
import { TRANSFER_LIMITS } from '../transfer.declarations.js';
import { flag, oneOf, optionsIn } from './options.js';

/** One byte more than is allowed, so that our own check is the one that refuses. */
export const FORM_LIMITS = {
  fileSize: TRANSFER_LIMITS.uploadMegabytes * MEGABYTE + 1,
  files: 2,
  fields: 1000,
  fieldSize: 1000,
  parts: 1002,
};

const RULES = {
  onConflict: oneOf(Object.values(OnConflict)),
  dateOrder: oneOf(['dmy', 'mdy']),
  timeZone: timeZoneRule,
  encoding: String,
  from: String,
  hashConfig: String,
  pepper: String,
  withAccess: flag,
  keepAttributes: flag,
  skipInvalid: flag,
  dryRun: flag,
};

const MEGABYTES_OF_PARTS = new Map([
  ['file', TRANSFER_LIMITS.uploadMegabytes],
  ['accounts', TRANSFER_LIMITS.accountsMegabytes],
]);

export interface ImportForm {
  file: FileHandle;
  options: FileImportOptions;
  close(): Promise<unknown>;
}

function tooLarge(megabytes: number): ApiError {
  return new ApiError('LIMIT_EXCEEDED', fileMessages.tooLarge(megabytes), {
    limit: 'importBytes',
    maximum: megabytes * MEGABYTE,
  });
}

/** Receives the whole form. The caller has to close it. */
export async function readImportForm(request: FastifyRequest): Promise<ImportForm> {
  const { uploadMegabytes, accountsMegabytes } = TRANSFER_LIMITS;
  if (Number(request.headers['content-length']) > (uploadMegabytes + accountsMegabytes + 1) * MEGABYTE)
    throw tooLarge(uploadMegabytes);
  const fields = queryParametersOf(request);
  const files = new Map<string, FileHandle>();
  const close = (): Promise<unknown> => Promise.all([...files.values()].map((handle) => handle.close()));
  const malformed = new ApiError('BAD_USER_INPUT', fileMessages.needsForm);
  try {
    for await (const part of request.parts()) {
      const megabytes = MEGABYTES_OF_PARTS.get(part.fieldname);
      if (part.type === 'field' && !part.valueTruncated) fields.append(part.fieldname, String(part.value));
      else if (part.type === 'field' || megabytes === undefined || files.has(part.fieldname)) throw malformed;
      else {
        const handle = await spool(part.file, megabytes * MEGABYTE).catch((error: unknown) => {
          throw error instanceof FileError ? tooLarge(megabytes) : error;
        });
        files.set(part.fieldname, handle);
      }
    }
    const [file, accounts, map] = [files.get('file'), files.get('accounts'), fields.getAll('map')];
    if (!file) throw malformed;
    fields.delete('map');
    return { file, close, options: { onConflict: OnConflict.SKIP, map, accounts, ...optionsIn(fields, RULES) } };
  } catch (error) {
    await close();
    throw error instanceof ApiError ? error : malformed;
  }
}
