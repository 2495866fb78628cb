import { mkdir, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { SECOND } from '../../platform/clock.js';
import { readIfPresent } from '../../platform/data-dir.js';
import { SetupError } from '../../platform/errors.js';
import { replaceFile } from '../output.js';
import { RefreshDocument } from './operations.generated.js';
import { Remote, succeeded } from './remote.js';

const DEFAULT_URL = 'http://127.0.0.1:4000';
const REFRESH_AHEAD = 10 * SECOND;

const savedLogin = z.object({
  url: z.string(),
  accessToken: z.string(),
  accessTokenExpiresAt: z.string(),
  refreshToken: z.string(),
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

export async function saveLogin(login: SavedLogin): Promise<void> {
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

/** Read anew each time, since another command may have used the refresh token. It goes to its own server only. */
export async function savedToken(url: string): Promise<string | undefined> {
  const login = await readLogin();
  if (login?.url !== url) return undefined;
  if (Date.parse(login.accessTokenExpiresAt) - Date.now() > REFRESH_AHEAD) return login.accessToken;

  const { tokens } = succeeded(
    (await new Remote(url).run(RefreshDocument, { refreshToken: login.refreshToken })).refreshSession,
  );
  if (tokens) await saveLogin({ url, ...tokens });
  return tokens?.accessToken;
}

/** As a stranger, with the given token or API key, or else with the saved session. */
export async function connect(flags: RemoteFlags): Promise<Remote> {
  const url = await endpointOf(flags);
  const given = flags.token ?? (process.env.ROLLCALL_TOKEN || undefined);
  if (given !== undefined && !/^[!-~]+$/.test(given))
    throw new SetupError('A token has no spaces or special characters. Check --token and ROLLCALL_TOKEN.');
  return flags.anonymous ? new Remote(url) : new Remote(url, async () => given ?? savedToken(url));
}
