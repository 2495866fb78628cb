import { availableParallelism } from 'node:os';
import bcrypt from 'bcrypt';
import pLimit from 'p-limit';
import { rateLimited } from '../../../platform/rate-limits.js';
import { isStorable } from '../../../platform/validation.js';
import { HashKeys } from './hash-keys.js';
import { matchesHash } from './hashes.js';
import { digest, DIGESTED } from './kinds/bcrypt.js';

const BCRYPT_BYTES = 72;
const LONGEST_ATTEMPT = 4096;
const LONGEST_QUEUE = 256;

/** Hashing shares libuv's threads with files and DNS, so it leaves one of them free. */
function hashingThreads(): number {
  return Math.max(1, Math.min(availableParallelism(), (Number(process.env.UV_THREADPOOL_SIZE) || 4) - 1));
}

export class Passwords {
  private readonly limit = pLimit(hashingThreads());
  /** Checked when a user has no hash. It takes as long as a real one, and matches no password. */
  private readonly decoy: string;

  constructor(
    private readonly cost: number,
    private readonly keys: HashKeys,
  ) {
    this.decoy = `${bcrypt.genSaltSync(cost)}${'.'.repeat(31)}`;
  }

  /** NFC, because keyboards differ in how they encode an accent. */
  hash(raw: string): Promise<string> {
    const password = raw.normalize('NFC');
    return this.inTurn(async () =>
      Buffer.byteLength(password) < BCRYPT_BYTES
        ? bcrypt.hash(password, this.cost)
        : DIGESTED + (await bcrypt.hash(digest(password), this.cost)),
    );
  }

  /** Takes as long without a hash as with one, so the time does not tell who has an account. */
  async verify(password: string, hash: string | null): Promise<boolean> {
    if (password.length > LONGEST_ATTEMPT || !isStorable(password)) return false;
    const normal = password.normalize('NFC');
    const complete = hash === null ? this.decoy : await this.keys.complete(hash);
    const isWeaker = hash !== null && this.isWeaker(hash);
    return this.inTurn(async () => {
      // Another system may have hashed the password just as it was typed.
      for (const spelling of new Set([normal, password])) {
        // Side by side, so that a quicker hash takes as long as the decoy, and no longer.
        const [isRight] = await Promise.all([
          matchesHash(spelling, complete),
          isWeaker && matchesHash(spelling, this.decoy),
        ]);
        if (isRight) return hash !== null;
      }
      return false;
    });
  }

  /** A new hash for a password that has matched a weaker one than BCRYPT_COST makes; otherwise null. */
  async upgrade(password: string, hash: string | null): Promise<string | null> {
    // A plain bcrypt hash of a long password, made elsewhere, ignores the end of it.
    const isTruncated = Buffer.byteLength(password.normalize('NFC')) >= BCRYPT_BYTES && !hash?.startsWith(DIGESTED);
    return hash !== null && (this.isWeaker(hash) || isTruncated) ? this.hash(password) : null;
  }

  private isWeaker(hash: string): boolean {
    return Number(/^(?:\$bcrypt-sha256)?\$2b\$(\d\d)\$/.exec(hash)?.[1] ?? 0) < this.cost;
  }

  /** Refuses when too many are waiting, since the client would give up before its turn came. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.limit.pendingCount < LONGEST_QUEUE ? this.limit(work) : Promise.reject(rateLimited(5));
  }
}
