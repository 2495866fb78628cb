import type { IdTokenAlgorithm } from '../applications/applications.table.js';
import type { SigningKey } from '../sessions/signing-key.js';
import type { SigningKeys } from '../sessions/signing-keys.js';

/**
 * The provider's own keys, the signing one first. They are not in the JWKS of users' access tokens, so a service that
 * checks those cannot take an application's token for one, whatever TOKEN_ISSUER is.
 */
export function keysOf(keys: SigningKeys, algorithm: IdTokenAlgorithm): Promise<[SigningKey, ...SigningKey[]]> {
  return keys.of({ purpose: 'openid', algorithm });
}
