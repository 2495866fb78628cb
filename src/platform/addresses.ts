import ipaddr from 'ipaddr.js';

/** The one spelling of an IP address, with `::ffff:a.b.c.d` as plain IPv4. Null if it is not an address. */
export function normalAddress(text: string): string | null {
  const isAddress = ipaddr.IPv4.isValidFourPartDecimal(text) || ipaddr.IPv6.isValid(text);
  return isAddress ? ipaddr.process(text.replace(/%.*/, '')).toString() : null;
}

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');

/** False for private, loopback, link-local and reserved addresses, and for those that tunnel to another address. */
export function isPublicAddress(text: string): boolean {
  const normal = normalAddress(text);
  if (normal === null) return false;
  const address = ipaddr.parse(normal);
  return address.range() === 'unicast' && (address instanceof ipaddr.IPv4 || address.match(GLOBAL_IPV6));
}
