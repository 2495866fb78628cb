import type {
  PublicKeyCredentialCreationOptionsJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from '@simplewebauthn/server';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import type { User } from '../users/user.js';
import { type Assertion, type Creation, malformed } from './browser-answers.js';
import { CHALLENGE_LIFETIME } from './passkeys.declarations.js';
import { passkeyMessages } from './passkeys.messages.js';
import type { Passkey } from './passkeys.table.js';

// The library is imported on first use, since it brings a large parser for certificates.

/** Ed25519, ES256 and RS256. The library's own list varies with the version of Node, and instances must agree. */
const ALGORITHMS = [-8, -7, -257];

export type NewCredential = Pick<
  Passkey,
  'credentialId' | 'publicKey' | 'signatureCount' | 'transports' | 'verifiesUser'
>;

export interface Signature {
  count: number;
  isUserVerified: boolean;
}

/** The id under which an authenticator files a user's passkey. */
function userHandleOf(userId: string): string {
  return Buffer.from(userId).toString('base64url');
}

export function creationOptions(
  rp: { id: string; name: string },
  { id, email, username, firstName, lastName }: User,
  existing: readonly Passkey[],
  challenge: string,
): PublicKeyCredentialCreationOptionsJSON {
  const name = email ?? username ?? id;
  return {
    rp,
    user: { id: userHandleOf(id), name, displayName: [firstName, lastName].filter(Boolean).join(' ') || name },
    challenge,
    timeout: CHALLENGE_LIFETIME,
    pubKeyCredParams: ALGORITHMS.map((alg) => ({ type: 'public-key', alg })),
    excludeCredentials: existing.map(({ credentialId, transports }) => ({
      type: 'public-key',
      id: credentialId,
      transports,
    })),
    authenticatorSelection: { residentKey: 'required', requireResidentKey: true, userVerification: 'preferred' },
    attestation: 'none',
    extensions: { credProps: true },
  };
}

/** They name no passkey, so the browser offers whichever it has, and a stranger learns nothing. */
export function requestOptions(rpId: string, challenge: string): PublicKeyCredentialRequestOptionsJSON {
  return { rpId, challenge, timeout: CHALLENGE_LIFETIME, allowCredentials: [], userVerification: 'preferred' };
}

/**
 * Drops what the authenticator says of its maker. Any maker is welcome, and to check the claim the library would fetch
 * addresses that the caller's certificates name.
 */
async function withoutAttestation(field: string, encoded: string): Promise<string> {
  const { decodeAttestationObject, isoBase64URL, isoCBOR, parseAuthenticatorData } =
    await import('@simplewebauthn/server/helpers');
  try {
    const authData = decodeAttestationObject(isoBase64URL.toBuffer(encoded)).get('authData');
    parseAuthenticatorData(authData);
    const plain = new Map<string, Parameters<typeof isoCBOR.encode>[0]>([
      ['fmt', 'none'],
      ['attStmt', new Map()],
      ['authData', authData],
    ]);
    return isoBase64URL.fromBuffer(isoCBOR.encode(plain));
  } catch {
    throw malformed(field, 'response.attestationObject');
  }
}

/** The caller checks the challenge and the origin. */
export async function verifyCreation(field: string, rpId: string, answer: Creation): Promise<NewCredential> {
  const { verifyRegistrationResponse } = await import('@simplewebauthn/server');
  const {
    id,
    type,
    clientData,
    response: { clientDataJSON, transports },
  } = answer;
  if (answer.clientExtensionResults?.credProps?.rk === false)
    throw InputError.of(UserErrorCode.INVALID, field, passkeyMessages.notDiscoverable);

  const attestationObject = await withoutAttestation(field, answer.response.attestationObject);
  const result = await verifyRegistrationResponse({
    response: { id, rawId: id, type, response: { clientDataJSON, attestationObject }, clientExtensionResults: {} },
    expectedChallenge: clientData.challenge,
    expectedOrigin: clientData.origin,
    expectedRPID: rpId,
    requireUserVerification: false,
    supportedAlgorithmIDs: ALGORITHMS,
  }).catch(() => null);
  if (!result?.verified) throw InputError.of(UserErrorCode.INVALID, field, passkeyMessages.unusable(rpId));

  const { credential, userVerified } = result.registrationInfo;
  if (credential.id !== id) throw malformed(field, 'id');
  return {
    credentialId: id,
    publicKey: Buffer.from(credential.publicKey),
    signatureCount: credential.counter,
    transports: transports ?? [],
    verifiesUser: userVerified,
  };
}

/** Null unless this passkey has signed the answer. The caller checks the challenge, the origin and the count. */
export async function verifyAssertion(passkey: Passkey, answer: Assertion): Promise<Signature | null> {
  const { verifyAuthenticationResponse } = await import('@simplewebauthn/server');
  const {
    id,
    type,
    clientData,
    response: { userHandle, ...signed },
  } = answer;
  if (userHandle && userHandle !== userHandleOf(passkey.userId)) return null;

  const result = await verifyAuthenticationResponse({
    response: { id, rawId: id, type, response: signed, clientExtensionResults: {} },
    credential: { id, publicKey: new Uint8Array(passkey.publicKey), counter: 0 },
    expectedChallenge: clientData.challenge,
    expectedOrigin: clientData.origin,
    expectedRPID: passkey.relyingPartyId,
    requireUserVerification: false,
  }).catch(() => null);
  if (!result?.verified) return null;
  return { count: result.authenticationInfo.newCounter, isUserVerified: result.authenticationInfo.userVerified };
}
