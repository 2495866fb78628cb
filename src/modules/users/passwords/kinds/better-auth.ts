import { areSame, hashKind } from './hash-kind.js';
import { scryptKey } from './scrypt.js';

const COST = { N: 16_384, r: 16 };

/** The salt is its hex text, and not the bytes that this stands for. */
export const betterAuthKind = hashKind(/^([\da-f]{32}):([\da-f]{128})$/, ([salt = '', key = '']) => ({
  isAffordable: true,
  matches: async (password): Promise<boolean> =>
    areSame(Buffer.from(key, 'hex'), await scryptKey(password.normalize('NFKC'), salt, 64, COST)),
}));
