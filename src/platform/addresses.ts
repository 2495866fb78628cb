import { isIPv4, isIPv6 } from 'node:net';
import ipaddr from 'ipaddr.js';

/** The one spelling of an IP address, with `::ffff:a.b.c.d` as plain IPv4. Null if it is not an address. */
export function normalAddress(text: string): string | null {
  if (isIPv4(text)) return text;
  return isIPv6(text) ? ipaddr.process(text.replace(/%.*/, '')).toString() : null;
}

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');

/** False for private, loopback, link-local and reserved addresses, and for those that tunnel to another address. */
export function isPublicAddress(text: string): boolean {
  const normal = normalAddress(text);
  if (normal === null) return false;
  const address = ipaddr.parse(normal);
  return address.range() === 'unicast' && (address instanceof ipaddr.IPv4 || address.match(GLOBAL_IPV6));
}

export function isLoopbackAddress(text: string): boolean {
  const normal = normalAddress(text);
  return normal !== null && ipaddr.parse(normal).range() === 'loopback';
}

const LOCAL_RANGES = ['loopback', 'private', 'uniqueLocal', 'linkLocal', 'carrierGradeNat'];

export function isLocalAddress(address: string): boolean {
  return LOCAL_RANGES.includes(ipaddr.parse(address).range());
}

export type AddressRange = [ipaddr.IPv4 | ipaddr.IPv6, number];

/** An address, or a range such as `10.0.0.0/8`. */
export function parseRange(text: string): AddressRange | undefined {
  const [, start = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const address = normalAddress(start);
  if (address === null) return undefined;
  const range = `${address}/${bits ?? (address.includes(':') ? 128 : 32)}`;
  return ipaddr.isValidCIDR(range) ? ipaddr.parseCIDR(range) : undefined;
}

export function isInRange(text: string, ranges: readonly AddressRange[]): boolean {
  const address = ipaddr.parse(text);
  return ranges.some(([start, bits]) => start.kind() === address.kind() && address.match(start, bits));
}

/** The addresses that one internet connection controls: an IPv4 address, or the /64 of an IPv6 one. */
export function networkOf(address: string): string {
  return address.includes(':') ? ipaddr.IPv6.networkAddressFromCIDR(`${address}/64`).toString() : address;
}
