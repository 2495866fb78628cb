import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { LRUCache } from 'lru-cache';
import { Reader, type CountryResponse } from 'mmdb-lib';
import { z } from 'zod';
import { DAY, MINUTE, SECOND } from '../../platform/clock.js';
import { SetupError } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import { readSettingFile } from '../../platform/settings/setting-file.js';
import type { SignUpSettings } from './sign-up.declarations.js';

const BUNDLED = '@ip-location-db/geo-whois-asn-country-mmdb/geo-whois-asn-country.mmdb';
const IPAPI_TIMEOUT = 1.5 * SECOND;

/** ip-location-db and IPinfo give the code as `country_code` or `country`; MaxMind and DB-IP as `country.iso_code`. */
interface CountryRecord {
  country_code?: string;
  country?: string | { iso_code?: string };
}

type CountryDatabase = Reader<CountryResponse>;

/** Any database of the whole internet knows these networks. */
const SAMPLE_ADDRESSES = ['8.8.8.8', '129.132.0.1', '193.51.0.1', '1.0.0.1', '1.128.0.1', '2001:620::1'];

const ipapiReply = z.object({ country_code: z.string().regex(/^[A-Z]{2}$/) });

function recordOf(database: CountryDatabase, address: string): CountryRecord | null {
  return address.includes(':') && database.metadata.ipVersion === 4 ? null : database.get(address);
}

function countryIn(record: CountryRecord | null): string | null {
  return (
    record?.country_code ?? (typeof record?.country === 'string' ? record.country : record?.country?.iso_code) ?? null
  );
}

function openOwnDatabase(path: string): CountryDatabase {
  const unfit = (reason: string): SetupError =>
    new SetupError(
      `${path} ${reason}. Set GEOIP_DATABASE to a country database in MMDB format, such as GeoLite2-Country, or unset it.`,
    );
  const bytes = readSettingFile('GEOIP_DATABASE', path);
  let database: CountryDatabase;
  try {
    database = new Reader(bytes);
  } catch {
    throw unfit('is not an MMDB file');
  }

  const records = SAMPLE_ADDRESSES.map((address) => recordOf(database, address)).filter((record) => record !== null);
  const { databaseType } = database.metadata;
  const hasCountries =
    records.length > 0
      ? records.some((record) => countryIn(record) !== null)
      : !/asn$|isp$|domain$|anonymous/i.test(databaseType);
  if (!hasCountries) throw unfit(`is of the type ${databaseType}, and holds no countries`);
  return database;
}

/** Finds the country of a public address. */
export class Countries {
  private database: CountryDatabase | undefined;
  private readonly answers = new LRUCache<string, string>({ max: 10_000, ttl: DAY });
  private ipapiRestsUntil = 0;

  constructor(private readonly deps: Pick<Platform<SignUpSettings>, 'settings' | 'clock' | 'log'>) {
    const { GEOIP_DATABASE, SIGNUP_COUNTRIES } = deps.settings;
    if (GEOIP_DATABASE !== undefined && !SIGNUP_COUNTRIES.includes('*'))
      this.database = openOwnDatabase(GEOIP_DATABASE);
  }

  /** `address` must be in its normal form: the database finds nothing for a mapped one. */
  async of(address: string): Promise<string | null> {
    const online = this.deps.settings.GEOIP_PROVIDER === 'ipapi' ? await this.askIpapi(address) : null;
    return online ?? this.lookUp(address);
  }

  private lookUp(address: string): string | null {
    this.database ??= new Reader(readFileSync(createRequire(import.meta.url).resolve(BUNDLED)));
    return countryIn(recordOf(this.database, address));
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
