import { randomInt } from 'node:crypto';
import { createChallenge, verifySolution, type Payload } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import { eq, lt } from 'drizzle-orm';
import { MINUTE } from '../../platform/clock.js';
import type { Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { SecretBox } from '../../platform/secrets.js';
import type { Maybe } from '../../platform/validation.js';
import { usedChallenges } from './challenges.table.js';
import type { SignUpSettings } from './sign-up.declarations.js';
import { signUpMessages } from './sign-up.messages.js';

const LIFETIME = 20 * MINUTE;
const PBKDF2_ROUNDS = 1000;
const LONGEST_PAYLOAD = 4096;

function challengeFailed(): InputError {
  return InputError.of(UserErrorCode.INVALID_TOKEN, 'challenge', signUpMessages.challengeFailed);
}

function keysOf(secrets: SecretBox): { hmacSignatureSecret: string; hmacKeySignatureSecret: string } {
  return {
    hmacSignatureSecret: secrets.keyFor('challenge'),
    hmacKeySignatureSecret: secrets.keyFor('challenge solution'),
  };
}

/** ALTCHA's proof of work. A challenge is signed, so nothing is stored until it is used. */
export class Challenges {
  constructor(private readonly deps: Pick<Platform<SignUpSettings>, 'database' | 'settings' | 'secrets' | 'clock'>) {}

  /** As JSON, for ALTCHA's widget. */
  async create(): Promise<string> {
    const { settings, clock } = this.deps;
    const counter = randomInt(Math.ceil(settings.SIGNUP_CHALLENGE_EFFORT / 2), settings.SIGNUP_CHALLENGE_EFFORT + 1);
    const work = { algorithm: 'PBKDF2/SHA-256', cost: PBKDF2_ROUNDS, counter, deriveKey };
    return JSON.stringify(
      await createChallenge({ ...work, ...keysOf(this.deps.secrets), expiresAt: new Date(clock() + LIFETIME) }),
    );
  }

  /** Returns the nonce of a solved, unused challenge. */
  async verify(encoded: Maybe<string>): Promise<string> {
    const nonce = await this.solvedNonce(encoded?.slice(0, LONGEST_PAYLOAD) ?? '').catch(() => null);
    if (nonce === null || (await this.deps.database.orm.$count(usedChallenges, eq(usedChallenges.nonce, nonce))) > 0) {
      throw challengeFailed();
    }
    return nonce;
  }

  /** Call it in the sign-up's transaction, so that a refused form can be sent again with the same challenge. */
  async use(tx: Transaction, nonce: string): Promise<void> {
    const expiresAt = instantAt(this.deps.clock() + 2 * LIFETIME);
    const { count } = await tx.insert(usedChallenges).values({ nonce, expiresAt }).onConflictDoNothing();
    if (count === 0) throw challengeFailed();
  }

  removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    return deleteInBatches(database, usedChallenges, lt(usedChallenges.expiresAt, instantAt(clock())));
  }

  /** Throws for a payload of any other shape. */
  private async solvedNonce(encoded: string): Promise<string | null> {
    const { challenge, solution } = JSON.parse(Buffer.from(encoded, 'base64').toString()) as Payload;
    for (const secrets of [this.deps.secrets, ...this.deps.secrets.former]) {
      const { verified } = await verifySolution({ challenge, solution, deriveKey, ...keysOf(secrets) });
      if (verified) return challenge.parameters.nonce;
    }
    return null;
  }
}
