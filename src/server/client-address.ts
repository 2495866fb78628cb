import type { IncomingMessage } from 'node:http';
import { isInRange, normalAddress, type AddressRange } from '../platform/addresses.js';

/** Some proxies add the port: `1.2.3.4:5678`, or `[::1]:5678`. */
function withoutPort(hop: string): string {
  return /^\[(.*)](?::\d+)?$/.exec(hop)?.[1] ?? /^([\d.]+):\d+$/.exec(hop)?.[1] ?? hop;
}

/**
 * Reads X-Forwarded-For from the right, for as long as the one who wrote it is trusted: everything further left is
 * the caller's own claim. Null if a trusted proxy gave something that is no address.
 */
export function clientAddress({ socket, headers }: IncomingMessage, trusted: readonly AddressRange[]): string | null {
  let address = normalAddress(socket.remoteAddress ?? '');
  const forwarded = headers['x-forwarded-for'];
  if (trusted.length === 0 || typeof forwarded !== 'string') return address;

  for (const hop of forwarded.split(',').reverse()) {
    if (address === null || !isInRange(address, trusted)) break;
    address = normalAddress(withoutPort(hop.trim()));
  }
  return address;
}
