import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { lte } from 'drizzle-orm';
import { MINUTE } from '../../platform/clock.js';
import type { Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { SecretBox } from '../../platform/secrets.js';
import { CHALLENGE_LIFETIME } from './passkeys.declarations.js';
import { usedPasskeyChallenges } from './passkeys.table.js';

const TIME_BYTES = 6;
const BODY_BYTES = TIME_BYTES + 18;
const SIGNATURE_BYTES = 24;

/** A used challenge is kept this much longer, for an instance whose clock is behind. */
const CLOCK_TOLERANCE = 10 * MINUTE;

export interface LoginChallenge {
  nonce: string;
  expiresAt: number;
}

function sign(key: string, body: Buffer): Buffer {
  return createHmac('sha256', key).update(body).digest().subarray(0, SIGNATURE_BYTES);
}

/**
 * Autofill asks for a challenge on every view of a login page. So a challenge is signed, and nothing is stored until a
 * passkey has answered it.
 */
export class LoginChallenges {
  private readonly key: string;
  private readonly formerKeys: string[];

  constructor(private readonly deps: Pick<Platform, 'database' | 'clock' | 'secrets'>) {
    const keyOf = (box: SecretBox): string => box.keyFor('passkey challenges');
    this.key = keyOf(deps.secrets);
    this.formerKeys = deps.secrets.former.map(keyOf);
  }

  issue(): string {
    const body = randomBytes(BODY_BYTES);
    body.writeUIntBE(Math.floor(this.deps.clock()) + CHALLENGE_LIFETIME, 0, TIME_BYTES);
    return Buffer.concat([body, sign(this.key, body)]).toString('base64url');
  }

  /** Null if it is forged or has expired. */
  open(challenge: string): LoginChallenge | null {
    const bytes = Buffer.from(challenge, 'base64url');
    if (bytes.length !== BODY_BYTES + SIGNATURE_BYTES) return null;
    const [body, signature] = [bytes.subarray(0, BODY_BYTES), bytes.subarray(BODY_BYTES)];
    if (![this.key, ...this.formerKeys].some((key) => timingSafeEqual(sign(key, body), signature))) return null;

    const expiresAt = body.readUIntBE(0, TIME_BYTES);
    return expiresAt > this.deps.clock() ? { nonce: body.toString('base64url'), expiresAt } : null;
  }

  /** False if it has been used. */
  async use(tx: Transaction, { nonce, expiresAt }: LoginChallenge): Promise<boolean> {
    const row = { nonce, expiresAt: instantAt(expiresAt) };
    return (await tx.insert(usedPasskeyChallenges).values(row).onConflictDoNothing()).count > 0;
  }

  removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    const isOld = lte(usedPasskeyChallenges.expiresAt, instantAt(clock() - CLOCK_TOLERANCE));
    return deleteInBatches(database, usedPasskeyChallenges, isOld);
  }
}
