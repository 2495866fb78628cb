import { and, eq, gt, inArray, lte, type SQL } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import { MINUTE } from '../../platform/clock.js';
import type { Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import type { Maybe } from '../../platform/validation.js';
import { sessions } from '../sessions/sessions.table.js';
import type { UserObserver, UserWrite } from '../users/user-observer.js';
import { loginMessages } from './login.messages.js';
import { sessionProofs } from './login.table.js';

const LIFETIME = 5 * MINUTE;
export const PROOF_RULE = 'From a login or from `reauthenticate`, in the last five minutes.';

function invalidProof(): InputError {
  return InputError.of(UserErrorCode.INVALID_TOKEN, 'proof', loginMessages.invalidProof);
}

/**
 * A proof says that a session's user has just shown who they are. Changing a way in takes one, so that a stolen access
 * token is not enough for that.
 */
export class Proofs implements UserObserver {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'>) {}

  /** Only `LoginService` may call it. */
  async issue(tx: Transaction, sessionId: string): Promise<string> {
    const proof = randomToken();
    const expiresAt = instantAt(this.deps.clock() + LIFETIME);
    await tx.insert(sessionProofs).values({ hash: hashToken(proof), sessionId, expiresAt });
    return proof;
  }

  /** Throws as `use` would, and leaves the proof good. For use before slow work. */
  async check(actor: Actor, proof: Maybe<string>): Promise<void> {
    if ((await this.deps.database.orm.$count(sessionProofs, this.isOwn(actor, proof))) === 0) throw invalidProof();
  }

  /** Call it in the change's transaction, with the user locked. A change that is refused then leaves the proof good. */
  async use(tx: Transaction, actor: Actor, proof: Maybe<string>): Promise<void> {
    if ((await tx.delete(sessionProofs).where(this.isOwn(actor, proof))).count === 0) throw invalidProof();
  }

  async voidAll(tx: Transaction, userId: string): Promise<void> {
    const own = tx.select({ id: sessions.id }).from(sessions).where(eq(sessions.userId, userId));
    await tx.delete(sessionProofs).where(inArray(sessionProofs.sessionId, own));
  }

  /** A proof may have come from the old password. */
  async userChanged(tx: Transaction, { after, changedFields }: UserWrite): Promise<void> {
    if (changedFields.includes('password')) await this.voidAll(tx, after.id);
  }

  removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    return deleteInBatches(database, sessionProofs, lte(sessionProofs.expiresAt, instantAt(clock())));
  }

  private isOwn(actor: Actor, proof: Maybe<string>): SQL | undefined {
    return and(
      eq(sessionProofs.hash, hashToken(proof ?? '')),
      eq(sessionProofs.sessionId, requireUser(actor).sessionId),
      gt(sessionProofs.expiresAt, instantAt(this.deps.clock())),
    );
  }
}
