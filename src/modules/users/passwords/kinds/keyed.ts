import { fromBase64, type HashKind } from './hash-kind.js';

/** A hash that can be checked only with a key of its product's. It has the key in front wherever it is not stored. */
const KEYED = /^\$key\$([\w-]{1,700})(\$.+)$/;

export const withKey = (key: Buffer, hash: string): string => `$key$${key.toString('base64url')}${hash}`;

export function partsOfKeyed(hash: string): { key: Buffer; rest: string } | null {
  const [, key, rest] = KEYED.exec(hash) ?? [];
  return rest === undefined ? null : { key: fromBase64(key), rest };
}

export function keyedKind(kindFor: (key: Buffer) => HashKind): HashKind {
  return (hash) => {
    const parts = partsOfKeyed(hash);
    return parts && kindFor(parts.key)(parts.rest);
  };
}
