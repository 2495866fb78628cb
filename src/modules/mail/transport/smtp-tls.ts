import type { MailSettings } from '../mail.declarations.js';

/** `tolerated` is `optional` with a warning, for an installation that is older than the requirement. */
export type TlsPolicy = 'required' | 'optional' | 'tolerated';

export const TLS_WARNING =
  'Mail and the credentials in SMTP_URL go unencrypted if the server offers no STARTTLS. Set SMTP_REQUIRE_TLS=true to forbid that, or false to accept it.';

/** Whether mail may only be sent after STARTTLS. */
export function tlsPolicyOf(
  { SMTP_URL, SMTP_REQUIRE_TLS, isProduction }: MailSettings,
  isUpgraded: boolean,
): TlsPolicy {
  if (SMTP_REQUIRE_TLS !== undefined) return SMTP_REQUIRE_TLS ? 'required' : 'optional';
  if (SMTP_URL === undefined || !isProduction) return 'optional';

  const { protocol, hostname, searchParams } = new URL(SMTP_URL);
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1])$/i.test(hostname);
  const isSettledByUrl =
    protocol === 'smtps:' ||
    searchParams.has('requireTLS') ||
    ['secure', 'ignoreTLS'].some((name) => searchParams.get(name) === 'true');
  if (isLoopback || isSettledByUrl) return 'optional';
  return isUpgraded ? 'tolerated' : 'required';
}
