import { once } from 'node:events';
import { expect, test } from '@jest/globals';
import { WebSocket } from 'ws';
import { startApp } from '../../support/app.js';
import { cleanUp } from '../../support/cleanup.js';
import { eventually } from '../../support/eventually.js';

async function openRawSocket({ url, admin }, options = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', options);
  cleanUp(() => socket.terminate());
  await once(socket, 'open');
  socket.send(JSON.stringify({ type: 'connection_init', payload: { authorization: admin.token } }));
  await once(socket, 'message');
  return socket;
}

test('a reader that stops reading is sent a bounded amount, slows no one, and then gets everything', async () => {
  const COUNT = 8000;
  const t = await startApp();
  const after = await t.admin.changeCursor();
  const stalled = await openRawSocket(t);
  const [peer] = t.sockets.peers.all;
  const versions: number[] = [];
  stalled.on('message', (data) => versions.push(JSON.parse(String(data)).payload.data.userChanged.version));
  stalled.pause();
  const query = `subscription { userChanged(after: "${after}") { version changedFields again: changedFields } }`;
  stalled.send(JSON.stringify({ id: '1', type: 'subscribe', payload: { query } }));
  const keen = t.admin.socket().run(`subscription { userChanged(after: "${after}") { version } }`);

  // Far more than the kernel's buffers, which may grow to 36 MB, and the tail's memory hold.
  await t.sql`insert into pending_changes (type, occurred_at, user_id, data)
    select 'USER_UPDATED', now(), ${t.admin.id}, jsonb_build_object('version', n, 'changedFields', array[repeat('x', 4000)])
    from generate_series(1, ${COUNT}::int) n`;
  const all = Array.from({ length: COUNT }, (_, index) => index + 1);
  expect((await keen.take(COUNT)).map(({ version }) => version)).toEqual(all);
  await eventually(() => expect(peer.socket.bufferedAmount).toBeGreaterThan(0));
  expect(peer.socket.bufferedAmount).toBeLessThan(200_000);

  stalled.resume();
  await eventually(() => expect(versions).toHaveLength(COUNT));
  expect(versions).toEqual(all);
});

test('a peer that does not answer pings is dropped, and one that does is kept', async () => {
  const t = await startApp({ WEBSOCKET_PING_INTERVAL: '1s' });
  const alive = await openRawSocket(t);
  await once(await openRawSocket(t, { autoPong: false }), 'close');
  await once(alive, 'ping');
  expect(t.sockets.peers.all.size).toBe(1);
});
