import { once } from 'node:events';
import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { pino } from 'pino';
import { WebSocket } from 'ws';
import { MODULES, openPlatform, SYSTEM, Teardown, type User } from '../rollcall.js';
import type { Database, Server } from './world.js';

export interface Subscribers {
  /** Resolves when every subscriber has had this many more changes. */
  expect(changes: number): Promise<void>;
  close(): void;
}

const QUERY = 'subscription { userChanged { kind userId version user { id email firstName lastName nickname } } }';

/** A login each for many users who hold `users:read`, made through the services so as not to wait for bcrypt. */
export async function signInMany({ env, sql }: Database, count: number): Promise<string[]> {
  const teardown = new Teardown();
  const app = MODULES.create(
    await openPlatform(MODULES.readSettings(env), pino({ level: 'silent' }), Date.now, teardown),
  );
  for (const worker of app.workers) teardown.add(() => worker.stop());
  await app.keys.start();
  await sql`with ended as (delete from sessions) delete from groups`;
  const group = await app.groups.create(SYSTEM, { name: 'subscribers' });
  const role = await app.roles.create(SYSTEM, { name: randomUUID(), permissions: ['users:read'] });
  await app.roles.grant(SYSTEM, { roleId: role.id, groupId: group.id });

  const users = await sql<User[]>`select id from users where status = 'ACTIVE' order by created_at limit ${count}`;
  const tokens: string[] = [];
  for (let start = 0; start < users.length; start += 1000) {
    const batch = users.slice(start, start + 1000);
    await app.groups.addMembers(
      SYSTEM,
      group.id,
      batch.map(({ id }) => id),
    );
    const logins = await app.database.transaction((tx) =>
      Promise.all(batch.map((user) => app.sessions.begin(tx, SYSTEM, user, []))),
    );
    tokens.push(...logins.map((login) => login.tokens.accessToken));
  }
  await teardown.run();
  return tokens;
}

/** Checks and counts frames on the raw socket, since a full client would cost more than the server under test. */
function countFrames(stream: Socket, onResult: () => void): void {
  let rest: Buffer = Buffer.alloc(0);
  stream.removeAllListeners('data').on('data', (chunk: Buffer) => {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    let start = 0;
    while (bytes.length - start >= 4) {
      const length = bytes.readUInt8(start + 1);
      const end = start + (length === 126 ? 4 + bytes.readUInt16BE(start + 2) : 2 + length);
      if (end > bytes.length) break;
      const marker = bytes.indexOf('"nickname":"nick', start, 'latin1');
      if (marker === -1 || marker > end) throw new Error(`A wrong frame: ${bytes.toString('utf8', start, end)}`);
      onResult();
      start = end;
    }
    rest = bytes.subarray(start);
  });
}

export async function openSubscribers({ url }: Server, tokens: string[]): Promise<Subscribers> {
  const sockets: WebSocket[] = [];
  let [received, goal] = [0, 0];
  let reached: (() => void) | undefined;

  async function open(authorization: string): Promise<void> {
    const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', {
      perMessageDeflate: false,
    });
    sockets.push(socket);
    const upgraded = once(socket, 'upgrade') as Promise<[IncomingMessage]>;
    const [[{ socket: stream }]] = await Promise.all([upgraded, once(socket, 'open')]);
    socket.send(JSON.stringify({ type: 'connection_init', payload: { authorization } }));
    await once(socket, 'message');
    countFrames(stream, () => {
      if (++received === goal) reached?.();
    });
    socket.send(JSON.stringify({ id: randomUUID(), type: 'subscribe', payload: { query: QUERY } }));
  }
  for (let start = 0; start < tokens.length; start += 100)
    await Promise.all(tokens.slice(start, start + 100).map(open));

  return {
    expect: (changes): Promise<void> =>
      new Promise((resolve) => ([goal, reached] = [received + changes * sockets.length, resolve])),
    close: (): void => sockets.forEach((socket) => socket.terminate()),
  };
}
