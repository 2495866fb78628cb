import { createCipheriv, createDecipheriv, createHash, hkdfSync, randomBytes } from 'node:crypto';
import { SetupError } from './errors.js';

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export function randomToken(bytes = 32): string {
  return randomBytes(bytes).toString('base64url');
}

/** What is stored in place of a random token. A fast hash is enough, because the token cannot be guessed. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}

function derive(secretKey: string, purpose: string): Buffer {
  return Buffer.from(hkdfSync('sha256', secretKey, '', purpose, 32));
}

function openWith(key: Buffer, sealed: string): string | null {
  const bytes = Buffer.from(sealed, 'base64url');
  try {
    const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, NONCE_BYTES));
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
  } catch {
    return null;
  }
}

/** Encrypts, under SECRET_KEY, the secrets that have to be read back. It also opens what a former key has sealed. */
export class SecretBox {
  private readonly key: Buffer;
  /** One for each former key. */
  readonly former: readonly SecretBox[];

  constructor(
    private readonly secretKey: string,
    formerKeys: readonly string[] = [],
  ) {
    this.key = derive(secretKey, 'rollcall secrets at rest');
    this.former = formerKeys.map((key) => new SecretBox(key));
  }

  /** A key that serves one purpose, and is the same on every instance. */
  keyFor(purpose: string): string {
    return derive(this.secretKey, `rollcall key for ${purpose}`).toString('hex');
  }

  seal(secret: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.key, nonce);
    return Buffer.concat([nonce, cipher.update(secret), cipher.final(), cipher.getAuthTag()]).toString('base64url');
  }

  isUnderPresentKey(sealed: string): boolean {
    return openWith(this.key, sealed) !== null;
  }

  open(sealed: string): string {
    for (const { key } of [this, ...this.former]) {
      const secret = openWith(key, sealed);
      if (secret !== null) return secret;
    }
    throw new SetupError(
      'SECRET_KEY is not the key that this database was set up with. Set it to that key on every instance, or list that key in FORMER_SECRET_KEYS. ' +
        'A generated key is in the file secret-key of the DATA_DIR that was first used.',
    );
  }
}
