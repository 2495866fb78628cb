import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { cleanUp } from './cleanup.js';

/** Stands between the app and its database, to take the database away. `sent` sees what the app sends. */
export async function startProxy(targetUrl: string, sent: (bytes: Buffer) => void = () => undefined) {
  const target = new URL(targetUrl);
  const sockets = new Set<Socket>();
  let mode: 'open' | 'refusing' | 'silent' = 'open';

  const server = createServer({ noDelay: true }, (client) => {
    if (mode === 'refusing') return client.resetAndDestroy();
    const upstream = connect({ port: Number(target.port), host: target.hostname, noDelay: true });
    client.on('data', sent);
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from.on('data', (bytes) => mode === 'open' && to.write(bytes));
      from.on('error', () => undefined).on('close', () => sockets.delete(from) && to.destroy());
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const become = (next: typeof mode) => {
    mode = next;
    if (next !== 'silent') for (const socket of sockets) socket.destroy();
  };
  cleanUp(() => {
    become('refusing');
    server.close();
  });
  return { url: Object.assign(new URL(targetUrl), { port: (server.address() as AddressInfo).port }).href, become };
}
