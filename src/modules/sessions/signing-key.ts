import { createPrivateKey, createPublicKey, generateKeyPair, type KeyObject } from 'node:crypto';
import { promisify } from 'node:util';
import type { JWK } from 'jose';
import { v7 as uuidv7 } from 'uuid';
import type { Instant } from '../../platform/instant.js';
import type { SecretBox } from '../../platform/secrets.js';
import type { signingKeys } from './sessions.table.js';

type StoredKey = typeof signingKeys.$inferSelect;

/** The keys that follow each other as they are rotated. */
export type KeyRing = Pick<StoredKey, 'purpose' | 'algorithm'>;

export interface SigningKey extends KeyRing {
  id: string;
  signsFrom: Instant;
  privateKey: KeyObject;
  publicKey: KeyObject;
  /** The public part. */
  jwk: JWK;
}

export const isOn = (ring: KeyRing, key: KeyRing): boolean =>
  key.purpose === ring.purpose && key.algorithm === ring.algorithm;

export async function generateKey(
  secrets: SecretBox,
  { purpose, algorithm }: KeyRing,
  signsFrom: Instant,
): Promise<StoredKey> {
  const generate = promisify(generateKeyPair);
  const { privateKey } = await (algorithm === 'RS256'
    ? generate('rsa', { modulusLength: 2048 })
    : generate('ec', { namedCurve: 'P-256' }));
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
  // By way of the text: Node can deadlock when it exports a newly generated key as a JWK.
  const publicKey = createPublicKey(pem).export({ format: 'jwk' }) as JWK;
  return { id: uuidv7(), purpose, algorithm, publicKey, privateKey: secrets.seal(pem), signsFrom };
}

export function openKey(secrets: SecretBox, stored: StoredKey): SigningKey {
  const privateKey = createPrivateKey(secrets.open(stored.privateKey));
  const jwk = { ...stored.publicKey, kid: stored.id, alg: stored.algorithm, use: 'sig' };
  return { ...stored, privateKey, publicKey: createPublicKey(privateKey), jwk };
}
