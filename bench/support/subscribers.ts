import { once } from 'node:events';
import { randomUUID } from 'node:crypto';
import 'reflect-metadata';
import { pino } from 'pino';
import { WebSocket } from 'ws';
import { SYSTEM } from '../../dist/kernel/actor.js';
import { createApp } from '../../dist/app.js';
import { openPlatform } from '../../dist/platform/platform.js';
import { readSettings } from '../../dist/platform/settings/settings.js';
import { Teardown } from '../../dist/platform/teardown.js';

const QUERY = 'subscription { userChanged { kind userId version user { id email firstName lastName nickname } } }';

/** A login each for many users who hold `users:read`, made through the services so as not to wait for bcrypt. */
export async function signInMany({ env, sql }, count) {
  const teardown = new Teardown();
  const app = createApp(await openPlatform(readSettings(env), pino({ level: 'silent' }), Date.now, teardown));
  for (const worker of app.workers) teardown.add(() => worker.stop());
  await app.keys.start();
  await sql`with ended as (delete from sessions) delete from groups`;
  const group = await app.groups.create(SYSTEM, { name: 'subscribers' });
  const role = await app.roles.create(SYSTEM, { name: randomUUID(), permissions: ['users:read'] });
  await app.roles.grant(SYSTEM, { roleId: role.id, groupId: group.id });

  const users = await sql`select id from users where status = 'ACTIVE' order by created_at limit ${count}`;
  const tokens = [];
  for (let start = 0; start < count; start += 1000) {
    const batch = users.slice(start, start + 1000);
    await app.groups.addMembers(
      SYSTEM,
      group.id,
      batch.map(({ id }) => id),
    );
    const logins = await app.database.transaction((tx) =>
      Promise.all(batch.map((user) => app.sessions.begin(tx, SYSTEM, user, 'LOGIN_SUCCEEDED'))),
    );
    tokens.push(...logins.map((login) => login.tokens.accessToken));
  }
  await teardown.run();
  return tokens;
}

/** Checks and counts frames on the raw socket, since a full client would cost more than the server under test. */
function countFrames(stream, onResult) {
  let rest = Buffer.alloc(0);
  stream.removeAllListeners('data').on('data', (chunk) => {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    let start = 0;
    while (bytes.length - start >= 4) {
      const end = start + (bytes[start + 1] === 126 ? 4 + bytes.readUInt16BE(start + 2) : 2 + bytes[start + 1]);
      if (end > bytes.length) break;
      const marker = bytes.indexOf('"nickname":"nick', start, 'latin1');
      if (marker === -1 || marker > end) throw new Error(`A wrong frame: ${bytes.toString('utf8', start, end)}`);
      onResult();
      start = end;
    }
    rest = bytes.subarray(start);
  });
}

export async function openSubscribers({ url }, tokens) {
  const sockets = [];
  let [received, goal, reached] = [0, 0];

  async function open(authorization) {
    const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', {
      perMessageDeflate: false,
    });
    sockets.push(socket);
    const [[{ socket: stream }]] = await Promise.all([once(socket, 'upgrade'), once(socket, 'open')]);
    socket.send(JSON.stringify({ type: 'connection_init', payload: { authorization } }));
    await once(socket, 'message');
    countFrames(stream, () => ++received === goal && reached());
    socket.send(JSON.stringify({ id: randomUUID(), type: 'subscribe', payload: { query: QUERY } }));
  }
  for (let start = 0; start < tokens.length; start += 100)
    await Promise.all(tokens.slice(start, start + 100).map(open));

  return {
    /** Resolves when every subscriber has had this many more changes. */
    expect: (changes) => new Promise((resolve) => ([goal, reached] = [received + changes * sockets.length, resolve])),
    close: () => sockets.forEach((socket) => socket.terminate()),
  };
}
