import { createHash, generateKeyPairSync, randomBytes, sign } from 'node:crypto';
import { isoCBOR } from '@simplewebauthn/server/helpers';

const [PRESENT, VERIFIED, HAS_KEY] = [0x01, 0x04, 0x40];

const sha256 = (data) => createHash('sha256').update(data).digest();
const encode = (data) => Buffer.from(data).toString('base64url');

/** A browser and a device with one passkey, in software. Each call takes what it should do differently. */
export class SoftwareAuthenticator {
  readonly id = encode(randomBytes(16));
  private readonly keys = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  private userHandle: string;

  create(options, { algorithm = -7, format = 'none', statement = new Map(), ...quirks } = {}) {
    const { x, y } = this.keys.publicKey.export({ format: 'jwk' });
    const [id, ...point] = [this.id, x, y].map((text) => new Uint8Array(Buffer.from(text, 'base64url')));
    const coseKey = new Map().set(1, 2).set(3, algorithm).set(-1, 1).set(-2, point[0]).set(-3, point[1]);
    const { clientData, header } = this.describe('webauthn.create', options.challenge, {
      rpId: options.rp.id,
      ...quirks,
    });
    header[32] |= HAS_KEY;
    const authData = Buffer.concat([header, Buffer.alloc(16), Buffer.of(0, id.length), id, isoCBOR.encode(coseKey)]);
    const attestation = new Map()
      .set('fmt', format)
      .set('attStmt', statement)
      .set('authData', new Uint8Array(authData));

    this.userHandle = options.user.id;
    return this.answer(clientData, {
      attestationObject: encode(isoCBOR.encode(attestation)),
      transports: ['internal'],
    });
  }

  get({ challenge, rpId }, quirks = {}) {
    const { clientData, header } = this.describe('webauthn.get', challenge, { rpId, ...quirks });
    const signature = encode(sign('sha256', Buffer.concat([header, sha256(clientData)]), this.keys.privateKey));
    return this.answer(clientData, { authenticatorData: encode(header), signature, userHandle: this.userHandle });
  }

  private describe(
    type,
    challenge,
    { rpId, origin = 'http://localhost:3000', crossOrigin = false, isPresent = true, isVerified = true, count = 0 },
  ) {
    const header = Buffer.concat([
      sha256(rpId),
      Buffer.of((isPresent ? PRESENT : 0) | (isVerified ? VERIFIED : 0)),
      Buffer.alloc(4),
    ]);
    header.writeUInt32BE(count, 33);
    return { header, clientData: JSON.stringify({ type, challenge, origin, crossOrigin }) };
  }

  private answer(clientData, parts) {
    const response = { clientDataJSON: encode(clientData), ...parts };
    return { id: this.id, rawId: this.id, type: 'public-key', response, clientExtensionResults: {} };
  }
}
