import { timingSafeEqual } from 'node:crypto';

export interface ReadHash {
  /** Anyone can make the server check a hash, so one that takes more than a few seconds is refused. */
  isAffordable: boolean;
  /** It does its work off the event loop. */
  matches(password: string): Promise<boolean>;
}

/** Reads a hash of one kind. Null for any other text. */
export type HashKind = (hash: string) => ReadHash | null;

/** `read` is given the pattern's groups. */
export function hashKind(pattern: RegExp, read: (parts: string[]) => ReadHash | null): HashKind {
  return (hash) => {
    const parts = pattern.exec(hash)?.slice(1);
    return parts ? read(parts) : null;
  };
}

export const fromBase64 = (text = ''): Buffer => Buffer.from(text, 'base64');

export function areSame(one: Uint8Array, other: Uint8Array): boolean {
  return one.length === other.length && timingSafeEqual(one, other);
}
