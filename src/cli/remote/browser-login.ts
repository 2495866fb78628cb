import { spawn } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import type { TokenEndpointResponse } from 'oauth4webapi';
import type { TokenSource } from '#client';
import { EVERYTHING } from '../../kernel/rights.js';
import { READ_ME } from '../../modules/openid/scopes.js';
import { MINUTE, SECOND } from '../../platform/clock.js';
import { SetupError } from '../../platform/errors.js';
import { takeTurns } from '../../platform/take-turns.js';
import { print, printable } from '../output.js';
import { loginFile, loginHasEnded, readLogin, refreshTimeOf, writeLogin, type SavedLogin } from './login-file.js';
import { OAuthCalls } from './oauth-calls.js';
import { Refused } from './remote.js';

const POLL_INTERVAL = 2 * SECOND;
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

const isRefusal = (error: unknown, ...codes: string[]): boolean =>
  error instanceof Refused && codes.includes(String(error.code));

function save(url: string, { access_token, refresh_token = '', expires_in = 0 }: TokenEndpointResponse): Promise<void> {
  const accessTokenExpiresAt = new Date(Date.now() + expires_in * SECOND).toISOString();
  return writeLogin({
    url,
    accessToken: access_token,
    accessTokenExpiresAt,
    refreshToken: refresh_token,
    isFromBrowser: true,
  });
}

/** The address has been printed too, so it does no harm if this machine has no browser. */
function openInBrowser(page: string): void {
  if (!process.stdout.isTTY || !/^https?:\/\//.test(page)) return;
  const opener = spawn(OPENERS[process.platform] ?? 'xdg-open', [page], { stdio: 'ignore', detached: true });
  opener.on('error', () => undefined).unref();
}

/** By the device flow, so that any way to log in will do, in a browser on any machine. */
export async function logInByBrowser(url: string): Promise<void> {
  const calls = new OAuthCalls(url);
  const device = await calls.begin(`${READ_ME} ${EVERYTHING}`);
  const page = device.verification_uri_complete ?? device.verification_uri;
  print(printable(`Open ${page}`));
  print(printable(`Check that the page shows the code ${device.user_code}, and allow the login there.`));
  openInBrowser(page);

  for (;;) {
    await delay(POLL_INTERVAL);
    try {
      await save(url, await calls.poll(device.device_code));
      return;
    } catch (error) {
      if (isRefusal(error, 'access_denied')) throw new SetupError('The login was denied in the browser.');
      if (isRefusal(error, 'expired_token')) throw new SetupError('The code has expired. Run the command again.');
      if (!isRefusal(error, 'authorization_pending', 'temporarily_unavailable')) throw error;
    }
  }
}

/** Commands take turns to refresh, since a refresh token that is used twice ends the login. */
export function savedToken(url: string): TokenSource {
  async function read(): Promise<SavedLogin> {
    const login = await readLogin();
    if (login?.url !== url || !login.isFromBrowser) throw loginHasEnded();
    return login;
  }

  return async (refused) => {
    const isStale = (login: SavedLogin): boolean => login.accessToken === refused || refreshTimeOf(login) <= Date.now();
    const seen = await read();
    if (!isStale(seen)) return seen.accessToken;
    await takeTurns(`${loginFile()}.lock`, AbortSignal.timeout(MINUTE), async () => {
      if ((await read()).refreshToken !== seen.refreshToken) return;
      const tokens = await new OAuthCalls(url).refresh(seen.refreshToken).catch((error: unknown) => {
        throw isRefusal(error, 'invalid_grant', 'invalid_client') ? loginHasEnded() : error;
      });
      await save(url, tokens);
    });
    return (await read()).accessToken;
  };
}
