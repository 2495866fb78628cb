import { randomUUID } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode, SetupError } from './errors.js';

export async function readIfPresent(path: string): Promise<string | null> {
  try {
    return (await readFile(path, 'utf8')).trim();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return null;
    throw error;
  }
}

/** Reads a private file of DATA_DIR, making it first if need be. Processes that race all get the same value. */
export async function rememberValue(dataDir: string, name: string, generate: () => string): Promise<string> {
  const path = join(dataDir, name);
  try {
    const known = await readIfPresent(path);
    if (known !== null) return known;

    // Root runs PostgreSQL under another uid, which has to pass through this folder.
    await mkdir(dataDir, { recursive: true, mode: process.getuid?.() === 0 ? 0o711 : 0o700 });
    const draft = `${path}.${randomUUID()}`;
    await writeFile(draft, `${generate()}\n`, { mode: 0o600, flush: true });
    await link(draft, path).catch((error: unknown) => {
      if (errorCode(error) !== 'EEXIST') throw error;
    });
    await rm(draft);
    return (await readFile(path, 'utf8')).trim();
  } catch (error) {
    throw new SetupError(
      `Cannot use ${path} (${errorCode(error) ?? 'unknown error'}). Set DATA_DIR to a folder that this user can write to.`,
    );
  }
}
