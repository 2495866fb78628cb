import { stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DAY } from '../../clock.js';
import { cacheFolder } from './cache-folder.js';
import { condaDownload } from './conda-forge.js';
import { installOnce, type Announce } from './install-once.js';
import { newestFirst } from './machine-builds.js';
import { isNpmCopyCached, NPM_MAJOR } from './npm-copy.js';
import { requireSuitable } from './suitability.js';

/** conda-forge's 15 and 16 are built without ICU. */
const OLDEST_WITH_ICU = 17;

const programsIn = (prefix: string): string => join(prefix, process.platform === 'win32' ? 'Library/bin' : 'bin');

export async function cachedCondaBuilds(): Promise<string[]> {
  return (await newestFirst(await cacheFolder(), /^conda-postgresql-\d+$/)).map(programsIn);
}

async function isRecent(file: string): Promise<boolean> {
  return stat(file).then(
    ({ mtimeMs }) => Date.now() - mtimeMs < DAY,
    () => false,
  );
}

/** Null where nothing can install it, or where that fails. */
export async function installCondaBuild(major: number, announce: Announce): Promise<string | null> {
  const download = major >= OLDEST_WITH_ICU && condaDownload('postgresql', major);
  if (!download) return null;

  // An offline machine that has the npm copy should not wait for the same failure at every command.
  const failureNote = join(await cacheFolder(), `${download.name}.failed`);
  if (major === NPM_MAJOR && (await isNpmCopyCached()) && (await isRecent(failureNote))) {
    announce(`Installing ${download.title} failed within the last day. Delete ${failureNote} to try again now.`);
    return null;
  }

  const check = (prefix: string): Promise<void> => requireSuitable(programsIn(prefix), major);
  try {
    const prefix = await installOnce({ ...download, check }, announce);
    await check(prefix);
    return programsIn(prefix);
  } catch (error) {
    if (!(error instanceof Error) || error.name === 'AbortError') throw error;
    await writeFile(failureNote, `${error.message}\n`).catch(() => undefined);
    announce(`Could not install ${download.title}: ${error.message}`);
    return null;
  }
}
