import { pbkdf2 } from 'node:crypto';
import { promisify } from 'node:util';
import { areSame, fromBase64, hashKind, type ReadHash } from './hash-kind.js';

const MOST_ROUNDS = 5_000_000;
const DIGEST_BYTES: Partial<Record<string, number>> = { sha1: 20, sha256: 32, sha512: 64 };
/** A shorter key would let a wrong password match by chance. */
const FEWEST_BYTES = 16;

export function readPbkdf2(algorithm: string, rounds: number, salt: Buffer, key: Buffer): ReadHash | null {
  const digestBytes = DIGEST_BYTES[algorithm];
  if (digestBytes === undefined || key.length < FEWEST_BYTES) return null;
  return {
    // All the rounds are run again for each digest's length of the key.
    isAffordable: rounds >= 1 && rounds * Math.ceil(key.length / digestBytes) <= MOST_ROUNDS,
    matches: async (password) => areSame(key, await promisify(pbkdf2)(password, salt, rounds, key.length, algorithm)),
  };
}

/** In the PHC string format, for a product that stores the parts apart, as Keycloak does. Salt and key are base64. */
export function pbkdf2Hash(algorithm: string, rounds: number | string, salt: string, key: string): string {
  return `$pbkdf2-${algorithm}$i=${rounds}$${salt.replace(/=+$/, '')}$${key.replace(/=+$/, '')}`;
}

export const pbkdf2Kind = hashKind(
  /^\$pbkdf2-(\w+)\$i=(\d+)(?:,l=\d+)?\$([A-Za-z\d+/]{1,200})\$([A-Za-z\d+/]{1,200})$/,
  ([algorithm = '', rounds, salt, key]) => readPbkdf2(algorithm, Number(rounds), fromBase64(salt), fromBase64(key)),
);

/** Django uses the salt's text itself. */
export const djangoPbkdf2Kind = hashKind(
  /^pbkdf2_(sha256|sha1)\$(\d+)\$([!-#%-~]{1,200})\$([A-Za-z\d+/]{27}=|[A-Za-z\d+/]{43}=)$/,
  ([algorithm = '', rounds, salt = '', key]) =>
    readPbkdf2(algorithm, Number(rounds), Buffer.from(salt), fromBase64(key)),
);
