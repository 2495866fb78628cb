import { mkdir, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { decodeJwt } from 'jose';
import { z } from 'zod';
import type { Session, SessionStorage, SessionUser, StoredSession } from '#client';
import { SECOND } from '../../platform/clock.js';
import { readIfPresent } from '../../platform/data-dir.js';
import { SetupError } from '../../platform/errors.js';
import { replaceFile } from '../output.js';
import { Refused, Remote } from './remote.js';

const DEFAULT_URL = 'http://127.0.0.1:4000';
const REFRESH_AHEAD = 10 * SECOND;

const savedLogin = z.object({
  url: z.string(),
  accessToken: z.string(),
  accessTokenExpiresAt: z.string(),
  refreshToken: z.string(),
  /** Release 0.1.0 saved none. */
  user: z.custom<SessionUser>().optional(),
});

type SavedLogin = z.infer<typeof savedLogin>;

export interface RemoteFlags {
  url?: string;
  token?: string;
  anonymous?: boolean;
}

const loginFile = (): string =>
  join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'rollcall', 'login.json');

export async function readLogin(): Promise<SavedLogin | null> {
  try {
    return savedLogin.parse(JSON.parse((await readIfPresent(loginFile())) ?? ''));
  } catch {
    return null;
  }
}

async function saveLogin(url: string, { accessToken, refreshToken = '', user }: Session): Promise<void> {
  const accessTokenExpiresAt = new Date((decodeJwt(accessToken).exp ?? 0) * SECOND).toISOString();
  const login: SavedLogin = { url, accessToken, accessTokenExpiresAt, refreshToken, user };
  await mkdir(dirname(loginFile()), { recursive: true, mode: 0o700 });
  await replaceFile(loginFile(), JSON.stringify(login));
}

export function forgetLogin(): Promise<void> {
  return rm(loginFile(), { force: true });
}

export async function endpointOf(flags: RemoteFlags): Promise<string> {
  const given = flags.url ?? (process.env.ROLLCALL_URL || (await readLogin())?.url) ?? DEFAULT_URL;
  const url = /^https?:\/\//i.test(given) ? URL.parse(given) : null;
  if (!url || url.password) throw new SetupError(`--url and ROLLCALL_URL take a URL such as ${DEFAULT_URL}.`);
  return `${url.origin}${url.pathname.replace(/(\/graphql)?\/?$/, '')}/graphql`;
}

const refreshTimeOf = (login: SavedLogin): number => Date.parse(login.accessTokenExpiresAt) - REFRESH_AHEAD;

/** Read anew each time, since another command may have used the refresh token. It goes to its own server only. */
export function savedSession(url: string): SessionStorage {
  return {
    async load(): Promise<StoredSession | null> {
      const login = await readLogin();
      if (login?.url !== url) return null;
      const { user, accessToken, refreshToken } = login;
      return user ? { user, accessToken, refreshToken, refreshAt: refreshTimeOf(login) } : { refreshToken };
    },
    async save(session): Promise<void> {
      if (session) return saveLogin(url, session);
      // A command must not go on as a stranger unnoticed. If it has sent the token, the server's refusal says so.
      const login = await readLogin();
      if (login && (!login.user || refreshTimeOf(login) <= Date.now()))
        throw new Refused([
          { message: 'The saved login has ended. Run `rollcall login`.', extensions: { code: 'INVALID_TOKEN' } },
        ]);
    },
  };
}

/** As a stranger, with the given token or API key, or else with the saved session. */
export async function connect(flags: RemoteFlags): Promise<Remote> {
  const url = await endpointOf(flags);
  const given = flags.token ?? (process.env.ROLLCALL_TOKEN || undefined);
  if (given !== undefined && !/^[!-~]+$/.test(given))
    throw new SetupError('A token has no spaces or special characters. Check --token and ROLLCALL_TOKEN.');
  if (flags.anonymous) return new Remote(url);
  return new Remote(url, given === undefined ? { storage: savedSession(url) } : { apiKey: given });
}
