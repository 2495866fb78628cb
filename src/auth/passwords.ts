import { createHmac } from 'node:crypto';
import { availableParallelism } from 'node:os';
import bcrypt from 'bcrypt';
import pLimit from 'p-limit';
import { isStorable } from '../platform/validation.js';

const BCRYPT_BYTES = 72;
/** Marks the hash of a password too long for bcrypt, which was digested first. */
const DIGESTED = '$bcrypt-sha256';
const LONGEST_ATTEMPT = 4096;

/** Keyed, so that a leaked table of plain SHA-256 hashes is no help in cracking ours. */
function digest(password: string): string {
  return createHmac('sha256', 'rollcall password').update(password).digest('base64');
}

function matches(password: string, hash: string): Promise<boolean> {
  return hash.startsWith(DIGESTED)
    ? bcrypt.compare(digest(password), hash.slice(DIGESTED.length))
    : bcrypt.compare(password, hash);
}

/** Hashing shares libuv's threads with files and DNS, so it leaves one of them free. */
function hashingThreads(): number {
  return Math.max(1, Math.min(availableParallelism(), (Number(process.env.UV_THREADPOOL_SIZE) || 4) - 1));
}

export class Passwords {
  private readonly limit = pLimit(hashingThreads());
  /** Well-formed, so it costs what a real hash does, but the hash of nothing. */
  private readonly decoy: string;

  constructor(private readonly cost: number) {
    this.decoy = `${bcrypt.genSaltSync(cost)}${'.'.repeat(31)}`;
  }

  /** NFC, because keyboards differ in how they encode an accent. */
  hash(raw: string): Promise<string> {
    const password = raw.normalize('NFC');
    return this.limit(async () =>
      Buffer.byteLength(password) < BCRYPT_BYTES
        ? bcrypt.hash(password, this.cost)
        : DIGESTED + (await bcrypt.hash(digest(password), this.cost)),
    );
  }

  /** Takes as long without a hash as with one, so the time does not tell who has an account. */
  async verify(password: string, hash: string | null): Promise<boolean> {
    if (password.length > LONGEST_ATTEMPT || !isStorable(password)) return false;
    return this.limit(() => matches(password.normalize('NFC'), hash ?? this.decoy));
  }
}
