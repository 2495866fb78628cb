import { bcryptKind } from './bcrypt.js';
import type { ReadHash } from './hash-kind.js';
import { keyedKind } from './keyed.js';

/** bcrypt of the password with a secret appended, as Devise makes it. */
export const pepperedKind = keyedKind((pepper) => (hash): ReadHash | null => {
  const read = hash.startsWith('$2') ? bcryptKind(hash) : null;
  return read && { ...read, matches: (password): Promise<boolean> => read.matches(password + pepper.toString()) };
});
