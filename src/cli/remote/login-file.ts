import { mkdir, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import type { SessionUser } from '#client';
import { SECOND } from '../../platform/clock.js';
import { readIfPresent } from '../../platform/data-dir.js';
import { replaceFile } from '../output.js';
import { Refused } from './remote.js';

const REFRESH_AHEAD = 10 * SECOND;

const savedLogin = z.object({
  url: z.string(),
  accessToken: z.string(),
  accessTokenExpiresAt: z.string(),
  refreshToken: z.string(),
  /** Release 0.1.0 saved none. */
  user: z.custom<SessionUser>().optional(),
  /** The tokens are an application's, and not a session's. */
  isFromBrowser: z.boolean().optional(),
});

export type SavedLogin = z.infer<typeof savedLogin>;

export const loginFile = (): string =>
  join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'rollcall', 'login.json');

export async function readLogin(): Promise<SavedLogin | null> {
  try {
    return savedLogin.parse(JSON.parse((await readIfPresent(loginFile())) ?? ''));
  } catch {
    return null;
  }
}

export async function writeLogin(login: SavedLogin): Promise<void> {
  await mkdir(dirname(loginFile()), { recursive: true, mode: 0o700 });
  await replaceFile(loginFile(), JSON.stringify(login));
}

export function forgetLogin(): Promise<void> {
  return rm(loginFile(), { force: true });
}

export const refreshTimeOf = (login: SavedLogin): number => Date.parse(login.accessTokenExpiresAt) - REFRESH_AHEAD;

export function loginHasEnded(): Refused {
  return new Refused([
    { message: 'The saved login has ended. Run `rollcall login`.', extensions: { code: 'INVALID_TOKEN' } },
  ]);
}
