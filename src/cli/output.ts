import { spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { readdir, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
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

const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EFBIG'];

/** Writes to standard output for `-`. A file is private, and appears only once it is whole. */
async function writeOutput<Result>(
  path: string,
  write: (output: Writable) => Promise<Result>,
  onDraft?: (draft: string) => void,
): Promise<Result> {
  if (path === '-') return write(process.stdout);
  const isSpecial = (await stat(path).catch(() => null))?.isFile() === false;
  const draft = isSpecial ? path : `${path}.${randomUUID()}.part`;
  if (!isSpecial) onDraft?.(draft);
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
  } catch (error) {
    const code = errorCode(error) ?? '';
    if (!NO_ROOM.includes(code)) throw error;
    throw new SetupError(`Cannot write all of ${path} (${code}). Make room for it, or name a file on another disk.`);
  } finally {
    await rm(draft, { force: true });
  }
}

const REMOVE_WHEN_ORPHANED = "process.stdin.resume().on('close', () => fs.rmSync(process.argv[1], { force: true }))";

/** For output that takes a while, and holds password hashes: its draft must not outlive a process that is killed. */
export async function writeLongOutput<Result>(
  path: string,
  write: (output: Writable) => Promise<Result>,
): Promise<Result> {
  // What a power cut has left.
  const isDraft = (name: string): boolean => name.replace(/\.[\da-f-]{36}\.part$/, '/') === `${basename(path)}/`;
  for (const name of (await readdir(dirname(path)).catch(() => [])).filter(isDraft))
    await rm(join(dirname(path), name), { force: true });

  let guard: ChildProcess | undefined;
  const guardDraft = (draft: string): void => {
    guard = spawn(process.execPath, ['-e', REMOVE_WHEN_ORPHANED, '--', draft], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    guard.on('error', () => undefined);
  };
  return writeOutput(path, write, guardDraft).finally(() => guard?.kill());
}

export function replaceFile(path: string, text: string): Promise<void> {
  return writeOutput(path, (output) => pipeline([text], output));
}
