import { jest } from '@jest/globals';
import { WebSocket } from 'ws';
import { createRollcall } from '../../client/src/index.js';
import { cleanUp } from '../support/cleanup.js';
import { PASSWORD } from '../support/client.js';

export const TRANSPORTS = [
  ['a websocket', WebSocket],
  ['server-sent events', null],
] as const;

/** A `fetch` that notes what is asked. The answer to the next request whose name is in `lose` never arrives. */
export function watchedFetch() {
  const watched = {
    sent: [] as string[],
    lose: [] as string[],
    count: (name: string) => watched.sent.filter((sent) => sent === name).length,
    async fetch(url, init) {
      const name = /"query":"(?:query|mutation) (\w+)|}(?:query|mutation) (\w+)/.exec(String(init.body));
      const sent = name?.[1] ?? name?.[2] ?? new URL(url).pathname;
      watched.sent.push(sent);
      const response = await fetch(url, init);
      if (watched.lose[0] !== sent) return response;
      watched.lose.shift();
      await response.text();
      throw new TypeError('fetch failed');
    },
  };
  return watched;
}

export function keptIn(kept = { session: null }) {
  return { kept, load: async () => kept.session, save: async (session) => void (kept.session = session) };
}

/** A client with the session of a new user. */
export async function loggedIn(t, options = {}) {
  const user = await t.admin.createUser({ password: PASSWORD });
  const rollcall = createRollcall({ url: t.url, ...options });
  await rollcall.login({ identifier: user.email, password: PASSWORD });
  return { user, rollcall };
}

/** Returns what moves the clock on, for the clients and the servers in this process alike. */
export function controlClock() {
  const now = Date.now.bind(Date);
  let offset = 0;
  const spy = jest.spyOn(Date, 'now').mockImplementation(() => now() + offset);
  cleanUp(() => spy.mockRestore());
  return (milliseconds: number) => void (offset += milliseconds);
}

/** A signal that aborts when the test ends. */
export function untilTestEnds() {
  const ended = new AbortController();
  cleanUp(() => ended.abort());
  return ended.signal;
}

export const failsWith = (code: string) => ({ name: 'RollcallError', code });
