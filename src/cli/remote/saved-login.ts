import { decodeJwt } from 'jose';
import type { Session, SessionStorage, StoredSession } from '#client';
import { SECOND } from '../../platform/clock.js';
import { SetupError } from '../../platform/errors.js';
import { loginHasEnded, readLogin, refreshTimeOf, writeLogin } from './login-file.js';
import { Remote } from './remote.js';

const DEFAULT_URL = 'http://127.0.0.1:4000';

export interface RemoteFlags {
  url?: string;
  token?: string;
  anonymous?: boolean;
}

function saveLogin(url: string, { accessToken, refreshToken = '', user }: Session): Promise<void> {
  const accessTokenExpiresAt = new Date((decodeJwt(accessToken).exp ?? 0) * SECOND).toISOString();
  return writeLogin({ url, accessToken, accessTokenExpiresAt, refreshToken, user });
}

export async function endpointOf(flags: RemoteFlags): Promise<string> {
  const given = flags.url ?? (process.env.ROLLCALL_URL || (await readLogin())?.url) ?? DEFAULT_URL;
  const url = /^https?:\/\//i.test(given) ? URL.parse(given) : null;
  if (!url || url.password) throw new SetupError(`--url and ROLLCALL_URL take a URL such as ${DEFAULT_URL}.`);
  return `${url.origin}${url.pathname.replace(/(\/graphql)?\/?$/, '')}/graphql`;
}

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
      if (login && (!login.user || refreshTimeOf(login) <= Date.now())) throw loginHasEnded();
    },
  };
}

/** As a stranger, with the given token or API key, or else with the saved login. */
export async function connect(flags: RemoteFlags): Promise<Remote> {
  const url = await endpointOf(flags);
  const given = flags.token ?? (process.env.ROLLCALL_TOKEN || undefined);
  if (given !== undefined && !/^[!-~]+$/.test(given))
    throw new SetupError('A token has no spaces or special characters. Check --token and ROLLCALL_TOKEN.');
  if (flags.anonymous) return new Remote(url);
  if (given !== undefined) return new Remote(url, { apiKey: given });
  const saved = await readLogin();
  if (saved?.url !== url || !saved.isFromBrowser) return new Remote(url, { storage: savedSession(url) });
  return new Remote(url, { token: (await import('./browser-login.js')).savedToken(url) });
}
