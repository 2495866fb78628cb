import { randomUUID } from 'node:crypto';
import { open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ApiError } from '../../platform/errors.js';
import { fileMessages } from './files.messages.js';
import { acceptFormat, SIGNATURE_BYTES, type ImageFormat } from './image-formats.js';

const MAX_MEGABYTES = 8;
export const MAX_UPLOAD_BYTES = MAX_MEGABYTES * 1024 * 1024;

export function uploadTooLarge(): ApiError {
  return new ApiError('LIMIT_EXCEEDED', fileMessages.imageTooLarge(MAX_MEGABYTES), {
    limit: 'uploadBytes',
    maximum: MAX_UPLOAD_BYTES,
  });
}

/** Streams an upload into a temporary file for `use`. It stops at the first chunk that shows it to be unacceptable. */
export async function withUpload<Result>(
  chunks: AsyncIterable<Buffer>,
  use: (path: string, format: ImageFormat) => Promise<Result>,
): Promise<Result> {
  const path = join(tmpdir(), `rollcall-upload-${randomUUID()}`);
  const file = await open(path, 'wx', 0o600);
  try {
    let [size, start] = [0, Buffer.alloc(0)];
    for await (const chunk of chunks) {
      if ((size += chunk.length) > MAX_UPLOAD_BYTES) throw uploadTooLarge();
      if (start.length < SIGNATURE_BYTES) {
        start = Buffer.concat([start, chunk.subarray(0, SIGNATURE_BYTES)]);
        if (start.length >= SIGNATURE_BYTES) acceptFormat(start);
      }
      await file.writeFile(chunk);
    }
    return await use(path, acceptFormat(start));
  } finally {
    await file.close();
    await rm(path, { force: true });
  }
}
