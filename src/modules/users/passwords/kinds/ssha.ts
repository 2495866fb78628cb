import { subtle } from 'node:crypto';
import { areSame, fromBase64, hashKind } from './hash-kind.js';

const SHA_1_BYTES = 20;

/** LDAP's digest of the password and a salt, followed by that salt. With one S fewer there is no salt. */
export const sshaKind = hashKind(/^\{(S?)SHA(256|384|512|)\}([A-Za-z\d+/]{27,300}={0,2})$/i, ([salted, bits, text]) => {
  const [bytes, length] = [fromBase64(text), bits ? Number(bits) / 8 : SHA_1_BYTES];
  if (salted ? bytes.length <= length : bytes.length !== length) return null;
  return {
    isAffordable: true,
    async matches(password): Promise<boolean> {
      const digest = await subtle.digest(
        `SHA-${bits || '1'}`,
        Buffer.concat([Buffer.from(password), bytes.subarray(length)]),
      );
      return areSame(bytes.subarray(0, length), Buffer.from(digest));
    },
  };
});
