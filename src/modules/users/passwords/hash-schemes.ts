import { createHash, createHmac, pbkdf2, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import bcrypt from 'bcrypt';
import { joined } from '../../../platform/messages/message.js';
import { Refusal } from '../../../platform/validation.js';
import { userMessages } from '../users.messages.js';
import { hashKindOf } from './hash-lookalikes.js';

/** Marks the hash of a password too long for bcrypt, which was digested first. */
export const DIGESTED = '$bcrypt-sha256';

/** Keyed, so that a leaked table of plain SHA-256 hashes is no help in cracking ours. */
export function digest(password: string): string {
  return createHmac('sha256', 'rollcall password').update(password).digest('base64');
}

interface Scheme {
  pattern: RegExp;
  /** Anyone can make the server check a hash, so one that takes more than a few seconds is refused. */
  isAffordable(parts: string[]): boolean;
  matches(password: string, parts: string[]): Promise<boolean>;
}

function bcryptScheme(prefix: string, prepare: (password: string) => string): Scheme {
  return {
    pattern: new RegExp(`^${prefix.replace(/[${}]/g, '\\$&')}\\$2[aby]\\$(\\d\\d)\\$([./A-Za-z\\d]{53})$`),
    isAffordable: ([cost]) => Number(cost) >= 4 && Number(cost) <= 16,
    // The three variants compute the same, but the library takes `$2y$` for an unknown one.
    matches: (password, [cost = '', rest = '']) => bcrypt.compare(prepare(password), `$2b$${cost}$${rest}`),
  };
}

const asTyped = (password: string): string => password;

const SCHEMES: Scheme[] = [
  bcryptScheme('', asTyped),
  bcryptScheme(DIGESTED, digest),
  // Django puts the name of its hasher in front.
  bcryptScheme('bcrypt$', asTyped),
  bcryptScheme('bcrypt_sha256$', (password) => createHash('sha256').update(password).digest('hex')),
  // So do Spring Security and LDAP.
  ...['{bcrypt}', '{BCRYPT}', '{crypt}', '{CRYPT}'].map((prefix) => bcryptScheme(prefix, asTyped)),
  {
    pattern:
      /^(?:argon2|\{argon2\}|\{ARGON2\})?(\$argon2(?:id|i|d)\$(?:v=1[69]\$)?(?=[^$]*m=(\d+))(?=[^$]*t=(\d+))(?=[^$]*p=(\d+))(?:[mtp]=\d+,?){3}\$[\w+/]{11,200}\$[\w+/]{16,200})$/,
    isAffordable([, ...costs]): boolean {
      const [kibibytes = 0, passes = 0, lanes = 0] = costs.map(Number);
      return (
        passes >= 1 &&
        lanes >= 1 &&
        lanes <= 16 &&
        kibibytes >= 8 * lanes &&
        kibibytes <= 2 ** 18 &&
        kibibytes * passes <= 2 ** 21
      );
    },
    async matches(password, [hash = '']): Promise<boolean> {
      const { verify } = await import('@node-rs/argon2');
      return verify(hash, password).catch(() => false);
    },
  },
  {
    pattern: /^pbkdf2_(sha256|sha1)\$(\d+)\$([!-#%-~]{1,200})\$([A-Za-z\d+/]{27}=|[A-Za-z\d+/]{43}=)$/,
    isAffordable: ([, rounds]): boolean => Number(rounds) >= 1 && Number(rounds) <= 5_000_000,
    async matches(password, [algorithm = '', rounds, salt = '', hash = '']): Promise<boolean> {
      const expected = Buffer.from(hash, 'base64');
      return timingSafeEqual(
        expected,
        await promisify(pbkdf2)(password, salt, Number(rounds), expected.length, algorithm),
      );
    },
  },
];

function parseHash(hash: string): { scheme: Scheme; parts: string[] } | null {
  for (const scheme of SCHEMES) {
    const parts = scheme.pattern.exec(hash)?.slice(1);
    if (parts) return { scheme, parts };
  }
  return null;
}

export async function matchesHash(password: string, hash: string): Promise<boolean> {
  const parsed = parseHash(hash);
  return parsed !== null && parsed.scheme.matches(password, parsed.parts);
}

export function isKnownHash(text: string): boolean {
  return parseHash(text) !== null;
}

/** For a hash that another system made. */
export function hashRule(hash: string): string | Refusal {
  const parsed = parseHash(hash);
  if (!parsed) {
    const kind = hashKindOf(hash);
    return new Refusal(
      kind === undefined
        ? userMessages.unknownHash
        : joined([userMessages.uncheckableHash(kind), userMessages.unknownHash]),
    );
  }
  return parsed.scheme.isAffordable(parsed.parts) ? hash : new Refusal(userMessages.absurdHashCost);
}
