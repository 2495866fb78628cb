import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { rename, rm, stat } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { errorCode, SetupError } from '../platform/errors.js';

/** Results go to standard output. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export interface JsonFlag {
  json?: boolean;
}

/** Prints a result for programs or for people. */
export function report({ json }: JsonFlag, data: object, text: string): void {
  print(json ? JSON.stringify(data) : text);
}

/** Everything else goes to standard error, so that results can be piped. */
export function tell(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** For text from a file or a server, which must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Control}/gu, '\uFFFD');
}

/** Writes to standard output for `-`. A file is private, and appears only once it is whole. */
export async function writeOutput<Result>(path: string, write: (output: Writable) => Promise<Result>): Promise<Result> {
  if (path === '-') return write(process.stdout);
  const isSpecial = (await stat(path).catch(() => null))?.isFile() === false;
  const draft = isSpecial ? path : `${path}.${randomUUID()}.part`;
  const output = createWriteStream(draft, { mode: 0o600, flush: !isSpecial });
  await once(output, 'open').catch((error: unknown) => {
    throw new SetupError(
      `Cannot write ${path} (${errorCode(error) ?? 'unknown error'}). Name a file in a folder that this user can write to.`,
    );
  });
  if (isSpecial) return write(output);
  try {
    const result = await write(output);
    await rename(draft, path);
    return result;
  } finally {
    await rm(draft, { force: true });
  }
}

export function replaceFile(path: string, text: string): Promise<void> {
  return writeOutput(path, (output) => pipeline([text], output));
}
