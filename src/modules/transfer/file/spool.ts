import { randomUUID } from 'node:crypto';
import { open, rm, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FileError } from './file-error.js';
import { fileMessages } from './file.messages.js';

export const MEGABYTE = 1024 * 1024;

/** Copies a stream to a file that no other process can open, and that is gone however this one ends. */
export async function spool(input: AsyncIterable<Buffer>, mostBytes = Infinity): Promise<FileHandle> {
  const path = join(tmpdir(), `rollcall-import-${randomUUID()}`);
  const handle = await open(path, 'wx+', 0o600);
  try {
    await rm(path);
    let bytes = 0;
    for await (const chunk of input) {
      if ((bytes += chunk.length) > mostBytes) throw new FileError(fileMessages.tooLarge(mostBytes / MEGABYTE));
      await handle.writeFile(chunk);
    }
    return handle;
  } catch (error) {
    await handle.close();
    throw error;
  }
}
