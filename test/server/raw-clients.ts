import { once } from 'node:events';
import { connect } from 'node:net';
import { WebSocket } from 'ws';
import { cleanUp } from '../support/cleanup.js';

export const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join(' ');

/** A websocket that sends whatever it is given, and reads only while it is not paused. */
export async function rawSocket({ url, token, headers }, params = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', { headers });
  cleanUp(() => socket.terminate());
  await once(socket, 'open');
  socket.on('error', () => undefined);
  const closed = new Promise<number>((resolve) => socket.once('close', resolve));
  const send = (message: object) => socket.send(JSON.stringify(message));
  send({ type: 'connection_init', payload: { authorization: token, ...params } });
  await Promise.race([once(socket, 'message'), closed]);

  /** The next messages, apart from `complete`. Fewer if the socket closes. */
  const take = (count: number, keep = (message) => message) =>
    new Promise((resolve) => {
      const taken = [];
      const onMessage = (data) => {
        const message = JSON.parse(String(data));
        if (message.type === 'complete' || taken.push(keep(message)) < count) return;
        socket.off('message', onMessage);
        resolve(taken);
      };
      socket.on('message', onMessage).resume();
      void closed.then(() => resolve(taken));
    });
  const subscribe = (id, query: string, variables = {}) =>
    send({ id: String(id), type: 'subscribe', payload: { query, variables } });
  return { socket, closed, send, subscribe, take };
}

/** A connection that sends its requests without waiting for the answers, and reads nothing until it is asked to. */
export async function pipeline({ url, token, headers }, bodies: object[]) {
  const { hostname, port } = new URL(url);
  const socket = connect(Number(port), hostname).pause();
  cleanUp(() => socket.destroy());
  socket.on('error', () => undefined);
  const closed = new Promise((resolve) => socket.once('close', resolve));
  await once(socket, 'connect');
  const requests = bodies.map((body, index) => {
    const text = JSON.stringify(body);
    const all = {
      host: hostname,
      'content-type': 'application/json',
      'content-length': Buffer.byteLength(text),
      connection: index === bodies.length - 1 ? 'close' : 'keep-alive',
      ...(token && { authorization: `Bearer ${token}` }),
      ...headers,
    };
    const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
    return `POST /graphql HTTP/1.1\r\n${lines.join('')}\r\n${text}`;
  });
  socket.write(requests.join(''));

  /** Reads until the connection ends, and counts the answers that arrived whole. */
  const countAnswers = async () => {
    let [count, last] = [0, ''];
    socket.on('data', (chunk: Buffer) => {
      const text = last + chunk.toString('latin1');
      count += text.split('}\n').length - 1;
      last = text.slice(-1);
    });
    socket.resume();
    await closed;
    return count;
  };
  return { socket, countAnswers };
}

/** By default with the longest description there can be, in characters of four bytes. */
export function storeFoods(sql, creatorId: string, count: number, description = '𠮷'.repeat(5000)) {
  return sql`insert into foods (id, title, description, creator_id, created_at, updated_at)
    select gen_random_uuid(), 'Food', ${description}, ${creatorId}, now(), now() from generate_series(1, ${count}::int)`;
}

/** With a hundred large foods, an answer of 2 MB for each copy. */
export const largeAnswer = (copies: number) =>
  `{ foods(first: 100) { nodes { ${times(copies, (n) => `a${n}: description`)} } } }`;
