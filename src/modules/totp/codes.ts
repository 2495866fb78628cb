import { Secret, TOTP, URI } from 'otpauth';
import { hashToken } from '../../platform/secrets.js';
import { Refusal } from '../../platform/validation.js';
import { totpMessages } from './totp.messages.js';

const RECOVERY_CODES = 10;
const LONGEST_SECRET = 1000;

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

/** A secret is stored in base32. An imported one may be a URI, for another algorithm, length or period. */
function totpOf(secret: string): TOTP | null {
  const parsed = secret.startsWith('otpauth:') ? URI.parse(secret) : new TOTP({ secret });
  return parsed instanceof TOTP ? parsed : null;
}

export function totpSecretRule(raw: string): string | Refusal {
  try {
    const totp = raw.length <= LONGEST_SECRET ? totpOf(raw.startsWith('otpauth:') ? raw : plain(raw)) : null;
    if (
      totp &&
      totp.secret.bytes.length >= 10 &&
      totp.digits >= 6 &&
      totp.digits <= 8 &&
      totp.period >= 10 &&
      totp.period <= 300
    ) {
      const { secret, algorithm, digits, period } = totp;
      const isUsual = algorithm === 'SHA1' && digits === 6 && period === 30;
      return isUsual ? secret.base32 : new TOTP({ secret, algorithm, digits, period }).toString();
    }
  } catch {
    // The library's message may quote the secret.
  }
  return new Refusal(totpMessages.malformedSecret);
}

/** The step of time that a code belongs to, allowing the clocks to differ by one step. Null for a wrong code. */
export function stepOf(code: string, secret: string, now: number): number | null {
  const [token, totp] = [plain(code), totpOf(secret)];
  if (!totp || !/^\d+$/.test(token)) return null;
  const offset = totp.validate({ token, timestamp: now, window: 1 });
  return offset === null ? null : totp.counter({ timestamp: now }) + offset;
}

/** Each has 80 random bits, so a fast hash is enough to protect it. */
export function newRecoveryCodes(): string[] {
  return Array.from({ length: RECOVERY_CODES }, () => new Secret({ size: 10 }).base32.replace(/(.{4})(?=.)/g, '$1-'));
}

export function hashRecoveryCode(code: string): string {
  return hashToken(plain(code));
}
