import { Secret, TOTP } from 'otpauth';
import { SECOND } from '../../platform/clock.js';
import { hashToken } from '../../platform/secrets.js';

const STEP = 30 * SECOND;
const RECOVERY_CODES = 10;

export interface TotpSetUp {
  secret: string;
  uri: string;
}

export function newTotp(issuer: string, label: string): TotpSetUp {
  const secret = new Secret({ size: 20 });
  // Apps split the label at its first colon. An issuer that has one is given only as the URI's parameter.
  const totp = new TOTP({ issuer, label, secret, issuerInLabel: !issuer.includes(':') });
  return { secret: secret.base32, uri: totp.toString() };
}

/** People type codes with spaces and hyphens, in either case. */
const plain = (code: string): string => code.replace(/[\s-]/g, '').toUpperCase();

/** The 30-second step that a code belongs to, allowing the clocks to differ by one step. Null for a wrong code. */
export function stepOf(code: string, secret: string, now: number): number | null {
  const token = plain(code);
  if (!/^\d{6}$/.test(token)) return null;
  const offset = TOTP.validate({ token, secret: Secret.fromBase32(secret), timestamp: now, window: 1 });
  return offset === null ? null : Math.floor(now / STEP) + offset;
}

/** Each has 80 random bits, so a fast hash is enough to protect it. */
export function newRecoveryCodes(): string[] {
  return Array.from({ length: RECOVERY_CODES }, () => new Secret({ size: 10 }).base32.replace(/(.{4})(?=.)/g, '$1-'));
}

export function hashRecoveryCode(code: string): string {
  return hashToken(plain(code));
}
