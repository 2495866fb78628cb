import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { isLoopbackAddress, isPublicAddress } from '../addresses.js';

/** Which addresses a request to a URL that a caller has chosen may reach. */
export type Reach = 'public' | 'public and loopback' | 'any';

const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|]$/g, '');

/** Keeps Rollcall's own requests away from the network that it runs in. */
export class AddressGuard {
  constructor(
    private readonly reach: Reach,
    /** The setting that lifts the guard, for the error to name. */
    private readonly setting: string,
  ) {}

  /** Checks what the URL alone can show. A host name's addresses are checked on connecting, since they can change. */
  plainlyRefuses(url: URL): boolean {
    const host = hostOf(url);
    return isIP(host) ? !this.permits(host) : /(^|\.)localhost\.?$/.test(host) && this.reach === 'public';
  }

  /** Call it before connecting. A socket looks up names only, so `lookup` never sees an address that is written out. */
  checkLiteral(url: URL): void {
    if (isIP(hostOf(url)) && this.plainlyRefuses(url)) throw this.refusal();
  }

  /** Hands the socket permitted addresses only, so that the address checked is the address connected to. */
  readonly lookup: LookupFunction = (hostname, options, callback) => {
    lookup(hostname, { ...options, all: true }, (error, found) => {
      const addresses = error ? [] : found.filter(({ address }) => this.permits(address));
      const [first] = addresses;
      if (!first) callback(error ?? this.refusal(), []);
      else if (options.all) callback(null, addresses);
      else callback(null, first.address, first.family);
    });
  };

  private permits(address: string): boolean {
    if (this.reach === 'any' || isPublicAddress(address)) return true;
    return this.reach === 'public and loopback' && isLoopbackAddress(address);
  }

  private refusal(): Error {
    return new Error(`The address is private, loopback or link-local. ${this.setting}=true permits it.`);
  }
}
