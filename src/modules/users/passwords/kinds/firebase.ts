import { createCipheriv } from 'node:crypto';
import { areSame, fromBase64, hashKind } from './hash-kind.js';
import { keyedKind, withKey } from './keyed.js';
import { isAffordableScrypt, scryptKey } from './scrypt.js';

/** A project's parameters. The first two are base64. */
export interface FirebaseParameters {
  signerKey: string;
  saltSeparator: string;
  rounds: number;
  memoryCost: number;
}

export function firebaseHash(
  hash: string,
  salt: string,
  { signerKey, saltSeparator, rounds, memoryCost }: FirebaseParameters,
): string {
  const wholeSalt = Buffer.concat([fromBase64(salt), fromBase64(saltSeparator)]);
  return withKey(
    fromBase64(signerKey),
    `$firebase-scrypt$ln=${memoryCost},r=${rounds}$${wholeSalt.toString('base64')}$${hash}`,
  );
}

/** The hash is the project's signer key, encrypted under a key that scrypt makes of the password. */
export const firebaseKind = keyedKind((signerKey) =>
  hashKind(
    /^\$firebase-scrypt\$ln=(\d+),r=(\d+)\$([\w+/=-]{1,200})\$([\w+/=-]{22,400})$/,
    ([logCost, rounds, salt, hash]) => {
      const cost = { N: 2 ** Number(logCost), r: Number(rounds) };
      if (fromBase64(hash).length !== signerKey.length) return null;
      return {
        isAffordable: isAffordableScrypt(cost),
        async matches(password): Promise<boolean> {
          const key = await scryptKey(password, fromBase64(salt), 32, cost);
          return areSame(fromBase64(hash), createCipheriv('aes-256-ctr', key, Buffer.alloc(16)).update(signerKey));
        },
      };
    },
  ),
);
