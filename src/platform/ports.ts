import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

/** Binds the port and lets it go again. Returns its number, which for 0 is any free one; throws if it cannot be had. */
export async function probePort(host: string, port: number): Promise<number> {
  // Exclusive, or a process of a cluster would ask its primary for the port.
  const server = createServer((socket) => socket.destroy()).listen({ port, host, exclusive: true });
  await once(server, 'listening');
  const bound = (server.address() as AddressInfo).port;
  await once(server.close(), 'close');
  return bound;
}
