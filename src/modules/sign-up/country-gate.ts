import type { Actor } from '../../kernel/actor.js';
import { isLocalAddress, isPublicAddress } from '../../platform/addresses.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import { Countries } from './countries.js';
import type { SignUpSettings } from './sign-up.declarations.js';
import { signUpMessages } from './sign-up.messages.js';

export class CountryGate {
  private readonly countries: Countries;

  constructor(private readonly deps: Pick<Platform<SignUpSettings>, 'settings' | 'clock' | 'log'>) {
    this.countries = new Countries(deps);
  }

  /** Throws COUNTRY_NOT_ALLOWED unless the caller is located in SIGNUP_COUNTRIES. */
  async admit({ address, requestId }: Actor): Promise<void> {
    const { settings, log } = this.deps;
    const allowed = settings.SIGNUP_COUNTRIES;
    if (allowed.includes('*') || (!settings.isProduction && address !== null && isLocalAddress(address))) return;

    const found = address !== null && isPublicAddress(address) ? await this.countries.of(address) : null;
    if (found !== null && allowed.includes(found)) return;
    if (found === null) {
      log.warn(
        { address, requestId },
        'Refused a sign-up from an address that is in no country. If Rollcall runs behind a proxy, add it to TRUSTED_PROXIES.',
      );
    }
    const list = allowed.join(', ');
    throw InputError.of(
      UserErrorCode.COUNTRY_NOT_ALLOWED,
      null,
      found === null ? signUpMessages.countryUnknown(list) : signUpMessages.countryNotAllowed(list, found),
    );
  }
}
