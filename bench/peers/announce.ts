import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';

export const urlOf = (server: Server): string => `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

/** Tells the benchmark that the server is ready. */
export function announce(server: Server): void {
  console.log(JSON.stringify({ url: urlOf(server) }));
}
