import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { LRUCache } from 'lru-cache';
import { Reader, type CountryResponse } from 'mmdb-lib';
import { z } from 'zod';
import { DAY, MINUTE, SECOND } from '../../platform/clock.js';
import { errorCode, SetupError } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';

const BUNDLED = '@ip-location-db/geo-whois-asn-country-mmdb/geo-whois-asn-country.mmdb';
const IPAPI_TIMEOUT = 1.5 * SECOND;

/** ip-location-db has the first shape; MaxMind and DB-IP have the second. */
type CountryDatabase = Reader<CountryResponse & { country_code?: string }>;

const ipapiReply = z.object({ country_code: z.string().regex(/^[A-Z]{2}$/) });

function openOwnDatabase(path: string): CountryDatabase {
  try {
    return new Reader(readFileSync(path));
  } catch (error) {
    throw new SetupError(
      `Cannot read ${path} (${errorCode(error) ?? 'not an MMDB file'}). Set GEOIP_DATABASE to a country database in MMDB format, or unset it.`,
    );
  }
}

/** Finds the country of a public address. */
export class Countries {
  private database: CountryDatabase | undefined;
  private readonly answers = new LRUCache<string, string>({ max: 10_000, ttl: DAY });
  private ipapiRestsUntil = 0;

  constructor(private readonly deps: Pick<Platform, 'settings' | 'clock' | 'log'>) {
    const { GEOIP_DATABASE } = deps.settings;
    if (GEOIP_DATABASE !== undefined) this.database = openOwnDatabase(GEOIP_DATABASE);
  }

  /** `address` must be in its normal form: the database finds nothing for a mapped one. */
  async of(address: string): Promise<string | null> {
    const online = this.deps.settings.GEOIP_PROVIDER === 'ipapi' ? await this.askIpapi(address) : null;
    return online ?? this.lookUp(address);
  }

  private lookUp(address: string): string | null {
    this.database ??= new Reader(readFileSync(createRequire(import.meta.url).resolve(BUNDLED)));
    if (address.includes(':') && this.database.metadata.ipVersion === 4) return null;
    const record = this.database.get(address);
    return record?.country_code ?? record?.country?.iso_code ?? null;
  }

  private async askIpapi(address: string): Promise<string | null> {
    const { settings, clock, log } = this.deps;
    const known = this.answers.get(address);
    if (known !== undefined || clock() < this.ipapiRestsUntil) return known ?? null;

    const url = new URL(`${settings.IPAPI_URL.replace(/\/$/, '')}/${address}/json/`);
    if (settings.IPAPI_KEY !== undefined) url.searchParams.set('key', settings.IPAPI_KEY);
    try {
      const response = await fetch(url, {
        signal: AbortSignal.timeout(IPAPI_TIMEOUT),
        headers: { 'user-agent': 'Rollcall' },
      });
      const body = await response.text();
      if (!response.ok) throw new Error(`It answered ${response.status}`);
      // For a reserved address it answers 200, with `error: true` and no country.
      const country = ipapiReply.safeParse(JSON.parse(body)).data?.country_code ?? null;
      if (country !== null) this.answers.set(address, country);
      return country;
    } catch (error) {
      this.ipapiRestsUntil = clock() + MINUTE;
      log.warn({ err: error }, 'ipapi.co failed, so the offline country database is used for a minute');
      return null;
    }
  }
}
