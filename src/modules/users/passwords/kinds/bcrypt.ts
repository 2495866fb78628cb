import { createHash, createHmac } from 'node:crypto';
import bcrypt from 'bcrypt';
import { hashKind } from './hash-kind.js';

/** Marks the hash of a password too long for bcrypt, which was digested first. */
export const DIGESTED = '$bcrypt-sha256';

/** Keyed, so that a leaked table of plain SHA-256 hashes is no help in cracking ours. */
export function digest(password: string): string {
  return createHmac('sha256', 'rollcall password').update(password).digest('base64');
}

const asTyped = (password: string): string => password;

/** By the prefix of a hash, what was done to the password before bcrypt. */
const PREPARATIONS = new Map(
  Object.entries({
    '': asTyped,
    [DIGESTED]: digest,
    // Django
    bcrypt$: asTyped,
    bcrypt_sha256$: (password: string): string => createHash('sha256').update(password).digest('hex'),
    // Spring Security, LDAP and Dovecot
    '{bcrypt}': asTyped,
    '{crypt}': asTyped,
    '{blf-crypt}': asTyped,
    // WordPress, from 6.8 on
    $wp: (password: string): string => createHmac('sha384', 'wp-sha384').update(password.trim()).digest('base64'),
  }),
);

export const bcryptKind = hashKind(
  /^(.{0,20})\$2[aby]\$(\d\d)\$([./A-Za-z\d]{53})$/,
  ([prefix = '', cost = '', rest = '']) => {
    const prepare = PREPARATIONS.get(prefix.startsWith('{') ? prefix.toLowerCase() : prefix);
    if (!prepare) return null;
    return {
      isAffordable: Number(cost) >= 4 && Number(cost) <= 16,
      // The three variants compute the same, but the library takes `$2y$` for an unknown one.
      matches: (password): Promise<boolean> => bcrypt.compare(prepare(password), `$2b$${cost}$${rest}`),
    };
  },
);
