import { once } from 'node:events';
import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { WebSocket } from 'ws';
import type { Server } from './world.js';

export interface Subscribers {
  /** Resolves when every subscriber has had this many more changes. */
  expect(changes: number): Promise<void>;
  close(): void;
}

const QUERY = 'subscription { userChanged { kind userId version user { id email firstName lastName nickname } } }';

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

export async function subscribe(server: Server, tokens: string[]): Promise<Subscribers> {
  const subscribers = await openSubscribers(server, tokens);
  // The protocol does not acknowledge a subscription.
  await delay(1000);
  return subscribers;
}
