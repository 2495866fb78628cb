import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readlink, rm, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { takeTurns } from '../../take-turns.js';
import { postgresAccount, runAs } from '../account.js';
import { cacheFolder } from './cache-folder.js';

export type Announce = (message: string) => void;

export interface Download {
  /** Its name in the cache. */
  name: string;
  /** For the user: "PostgreSQL 18 from conda-forge". */
  title: string;
  /** Makes the folder and fills it. */
  install: (folder: string, signal: AbortSignal) => Promise<void>;
  /** Throws if the result is of no use, which keeps it out of the cache. */
  check?: (folder: string) => Promise<void>;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Conda writes the folder's path into the programs, so the folder cannot be renamed. A link marks it as complete. */
async function installAndLink({ install, check }: Download, link: string, signal: AbortSignal): Promise<void> {
  if (existsSync(link)) return;
  const hasLostItsFolder = await readlink(link).then(Boolean, () => false);
  if (hasLostItsFolder) await rm(link, { force: true });

  const folder = `${link}.${randomUUID()}`;
  try {
    await install(folder, signal);
    if (postgresAccount()) await runAs(null, '/bin/chmod', ['-R', 'a+rX', folder]);
    await check?.(folder);
    await symlink(folder, link, 'junction');
  } catch (error) {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    signal.throwIfAborted();
    if (!existsSync(link)) throw error;
  }
}

/** The folder of a download in the cache, installing it first if need be. Ctrl-C ends that with an AbortError. */
export async function installOnce(download: Download, announce: Announce): Promise<string> {
  const link = join(await cacheFolder(), download.name);
  if (existsSync(link)) return link;

  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  for (const name of STOP_SIGNALS) process.on(name, interrupt);
  try {
    announce(`Installing ${download.title} into ${link}. This happens once, and may take a few minutes.`);
    await takeTurns(`${link}.lock`, interruption.signal, () => installAndLink(download, link, interruption.signal));
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, interrupt);
  }
  return link;
}
