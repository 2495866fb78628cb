import { and, eq, gt, inArray, lte, type SQL } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import type { Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import type { Proofs } from '../login/proofs.js';
import { sessions } from '../sessions/sessions.table.js';
import type { UserObserver, UserWrite } from '../users/user-observer.js';
import { CHALLENGE_LIFETIME } from './passkeys.declarations.js';
import { passkeyRegistrations } from './passkeys.table.js';

/** Carries a proof from `startPasskeyRegistration` to `addPasskey`. A session has one challenge at most. */
export class Registrations implements UserObserver {
  constructor(private readonly deps: Pick<Platform, 'database' | 'clock'> & { proofs: Proofs }) {}

  /** Trades a proof for a challenge. The user must be locked. */
  async begin(tx: Transaction, actor: Actor, proof: string): Promise<string> {
    const { sessionId } = requireUser(actor);
    // A logout locks the session and then its proofs. The other order could deadlock with it.
    await tx.select({ id: sessions.id }).from(sessions).where(eq(sessions.id, sessionId)).for('key share');
    await this.deps.proofs.use(tx, actor, proof);

    const challenge = randomToken();
    const set = { challengeHash: hashToken(challenge), expiresAt: instantAt(this.deps.clock() + CHALLENGE_LIFETIME) };
    await tx
      .insert(passkeyRegistrations)
      .values({ sessionId, ...set })
      .onConflictDoUpdate({ target: passkeyRegistrations.sessionId, set });
    return challenge;
  }

  async isOpen(actor: Actor, challenge: string): Promise<boolean> {
    return (await this.deps.database.orm.$count(passkeyRegistrations, this.isOwn(actor, challenge))) > 0;
  }

  /** False if it is not open. */
  async use(tx: Transaction, actor: Actor, challenge: string): Promise<boolean> {
    return (await tx.delete(passkeyRegistrations).where(this.isOwn(actor, challenge))).count > 0;
  }

  async voidAll(tx: Transaction, userId: string): Promise<void> {
    const own = tx.select({ id: sessions.id }).from(sessions).where(eq(sessions.userId, userId));
    await tx.delete(passkeyRegistrations).where(inArray(passkeyRegistrations.sessionId, own));
  }

  /** Its proof may have come from the old password. */
  async userChanged(tx: Transaction, { after, changedFields }: UserWrite): Promise<void> {
    if (changedFields.includes('password')) await this.voidAll(tx, after.id);
  }

  removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    return deleteInBatches(database, passkeyRegistrations, lte(passkeyRegistrations.expiresAt, instantAt(clock())));
  }

  private isOwn(actor: Actor, challenge: string): SQL | undefined {
    return and(
      eq(passkeyRegistrations.sessionId, requireUser(actor).sessionId),
      eq(passkeyRegistrations.challengeHash, hashToken(challenge)),
      gt(passkeyRegistrations.expiresAt, instantAt(this.deps.clock())),
    );
  }
}
