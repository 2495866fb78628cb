import type { Server } from 'node:http';
import type { Socket } from 'node:net';

/**
 * The connections on which no request has begun. Node does not count them as idle, so they would hold a stop up.
 * Its own `fetch` leaves one behind whenever it abandons an event stream.
 */
export class UnusedConnections {
  private readonly open = new Set<Socket>();

  constructor(server: Server) {
    const add = (socket: Socket): void => void this.open.add(socket.once('close', () => this.open.delete(socket)));
    server.on('connection', add).on('secureConnection', add);
  }

  close(): void {
    for (const socket of this.open) if (socket.bytesRead === 0) socket.destroy();
  }
}
