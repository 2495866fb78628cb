import { ApiError, InputError, UserErrorCode } from '../../platform/errors.js';
import { isTrustedOrigin } from '../../platform/origins.js';
import type { LoginMethods } from '../login/login-methods.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { ClientData } from './browser-answers.js';
import { domainName, type PasskeySettings } from './passkeys.declarations.js';
import { passkeyMessages } from './passkeys.messages.js';

const LOCALHOST_PAGE = /^https?:\/\/localhost(:\d+)?$/;

function domainOf({ PASSKEY_RP_ID, PUBLIC_URL, isProduction }: PasskeySettings): string | undefined {
  const url = PUBLIC_URL === undefined ? undefined : new URL(PUBLIC_URL);
  // Browsers offer passkeys only over HTTPS, and on localhost.
  const isSecure = url && (url.protocol === 'https:' || /(^|\.)localhost$/.test(url.hostname));
  return PASSKEY_RP_ID ?? (isSecure ? domainName(url.hostname) : undefined) ?? (isProduction ? undefined : 'localhost');
}

/** The domain that passkeys are made for, and the pages that may use them. */
export class RelyingParty {
  readonly id: string | undefined;

  constructor(private readonly deps: { settings: PasskeySettings; loginMethods: LoginMethods }) {
    this.id = domainOf(deps.settings);
  }

  /** Returns the domain. Throws if passkeys are switched off, or there is none. */
  requireOn(): string {
    this.deps.loginMethods.requireOn(LoginMethod.PASSKEY);
    if (this.id === undefined) throw new ApiError('UNAVAILABLE', passkeyMessages.notSetUp);
    return this.id;
  }

  /** A browser lets every subdomain use the domain's passkeys, but not every subdomain is the app's. */
  requireOwnPage(field: string, { origin, crossOrigin }: ClientData): void {
    const { settings } = this.deps;
    const isLocal = !settings.isProduction && this.id === 'localhost' && LOCALHOST_PAGE.test(origin);
    if (!isLocal && !isTrustedOrigin(settings, origin))
      throw InputError.of(UserErrorCode.INVALID, field, passkeyMessages.untrustedOrigin);
    if (crossOrigin) throw InputError.of(UserErrorCode.INVALID, field, passkeyMessages.framed);
  }
}
