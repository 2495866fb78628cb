import { and, eq, gte, inArray, notExists, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { inBatches } from '../../platform/batches.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { credentialChange, CredentialKind, type CredentialRecorder } from '../login/credential-changes.js';
import { type Quota, requireRoom } from '../users/quotas.js';
import type { AddressProof, UserErasure, UserObserver, UserReclaim } from '../users/user-observer.js';
import { isLiveUser, users } from '../users/users.table.js';
import type { ProviderAudit } from './identity-providers.declarations.js';
import { providerMessages } from './identity-providers.messages.js';
import {
  identities,
  type IdentityProvider,
  identityProviders,
  type LinkedIdentity,
  type StoredIdentity,
} from './identity-providers.table.js';
import type { Assertion } from './provider-kinds.js';
import { staleVisit } from './visits.js';

export const MAX_IDENTITIES = 20;
const BATCH = 1000;

const QUOTA: Quota = {
  name: 'identityQuota',
  maximum: MAX_IDENTITIES,
  owner: identities.userId,
  text: providerMessages.tooManyIdentities(MAX_IDENTITIES),
};

interface Dependencies extends Pick<Platform, 'clock'> {
  changeRecorder: CredentialRecorder;
  audit: ProviderAudit;
}

function isAsserted({ providerId, subject }: Assertion): SQL | undefined {
  return and(eq(identities.providerId, providerId), eq(identities.subject, subject));
}

/** The provider, if it is still what it was when it made the assertion. In a transaction, it then stays so. */
export async function providerOf(db: Queryable, { providerId, issuer }: Assertion): Promise<IdentityProvider> {
  const isIt = eq(identityProviders.id, providerId);
  const [provider] = await db.select().from(identityProviders).where(isIt).for('key share');
  if (!provider?.isEnabled || provider.issuer !== issuer) throw staleVisit('code');
  return provider;
}

/** The user who has this identity. A deleted one does not count, just as they give up their email. */
export async function ownerOf(db: Queryable, assertion: Assertion): Promise<string | null> {
  const [owner] = await db
    .select({ id: users.id })
    .from(identities)
    .innerJoin(users, eq(users.id, identities.userId))
    .where(and(isAsserted(assertion), isLiveUser));
  return owner?.id ?? null;
}

/** Writes identities, and records each that comes or goes in the change log. It checks no permission. */
export class IdentityLinks implements UserObserver {
  constructor(private readonly deps: Dependencies) {}

  /** Gives the identity to the user, who must be locked, unless they have it already. */
  async link(
    tx: Transaction,
    actor: Actor,
    userId: string,
    assertion: Assertion,
  ): Promise<{ identity: LinkedIdentity; isNew: boolean }> {
    const { changeRecorder, audit, clock } = this.deps;
    const { id: providerId, slug: providerSlug, name: providerName } = await providerOf(tx, assertion);
    const seen = { email: assertion.email, lastUsedAt: instantAt(clock()) };
    const isOwn = eq(identities.userId, userId);
    const [known] = await tx
      .update(identities)
      .set(seen)
      .where(and(isAsserted(assertion), isOwn))
      .returning();
    if (known) return { identity: { ...known, providerSlug, providerName }, isNew: false };

    await requireRoom(tx, userId, QUOTA);
    const isOfDeletedUser = notExists(
      tx
        .select()
        .from(users)
        .where(and(eq(users.id, identities.userId), isLiveUser)),
    );
    await this.remove(tx, actor, and(isAsserted(assertion), isOfDeletedUser));

    const row = { id: uuidv7(), userId, providerId, subject: assertion.subject, createdAt: seen.lastUsedAt, ...seen };
    if ((await tx.insert(identities).values(row).onConflictDoNothing()).count === 0)
      throw InputError.of(UserErrorCode.TAKEN, 'code', providerMessages.identityTaken);
    await changeRecorder.record(tx, actor, [credentialChange('CREDENTIAL_ADDED', CredentialKind.IDENTITY, row)]);
    await audit.record(tx, actor, 'IDENTITY_LINKED', userId, { identityId: row.id, providerId });
    return { identity: { ...row, providerSlug, providerName }, isNew: true };
  }

  /** For an import. An identity that someone has already stays theirs. Returns the ids of the users who got one. */
  async importAll(
    tx: Transaction,
    actor: Actor,
    given: readonly Pick<StoredIdentity, 'userId' | 'providerId' | 'subject' | 'email'>[],
  ): Promise<string[]> {
    const { changeRecorder, audit, clock } = this.deps;
    const now = instantAt(clock());
    const userIds: string[] = [];
    for await (const batch of inBatches(given, BATCH)) {
      const rows = batch.map((link) => ({ id: uuidv7(), ...link, createdAt: now, lastUsedAt: now }));
      const added = await tx.insert(identities).values(rows).onConflictDoNothing().returning();
      await changeRecorder.record(
        tx,
        actor,
        added.map((row) => credentialChange('CREDENTIAL_ADDED', CredentialKind.IDENTITY, row)),
      );
      await audit.record(
        tx,
        actor,
        'IDENTITY_LINKED',
        added.map(({ userId }) => userId),
      );
      userIds.push(...added.map(({ userId }) => userId));
    }
    return userIds;
  }

  /** Returns whether there was any to remove. */
  async unlink(tx: Transaction, actor: Actor, which: SQL | undefined): Promise<boolean> {
    const removed = await this.remove(tx, actor, which);
    for (const { id: identityId, userId, providerId } of removed)
      await this.deps.audit.record(tx, actor, 'IDENTITY_UNLINKED', userId, { identityId, providerId });
    return removed.length > 0;
  }

  /** Removes a batch of a provider's identities. Returns whether more may be left. */
  async removeSomeOf(tx: Transaction, actor: Actor, providerId: string): Promise<boolean> {
    const isOfProvider = eq(identities.providerId, providerId);
    const batch = tx.select({ id: identities.id }).from(identities).where(isOfProvider).limit(BATCH);
    await this.remove(tx, actor, inArray(identities.id, batch));
    return (await batch).length > 0;
  }

  async addressProved(tx: Transaction, { actor, user }: AddressProof): Promise<void> {
    await this.unlink(tx, actor, eq(identities.userId, user.id));
  }

  async userReclaimed(tx: Transaction, { actor, user, since }: UserReclaim): Promise<void> {
    await this.unlink(tx, actor, and(eq(identities.userId, user.id), gte(identities.createdAt, since)));
  }

  async userErasing(tx: Transaction, { actor, user }: UserErasure): Promise<void> {
    await this.remove(tx, actor, eq(identities.userId, user.id));
  }

  private async remove(tx: Transaction, actor: Actor, which: SQL | undefined): Promise<StoredIdentity[]> {
    const removed = await tx.delete(identities).where(which).returning();
    const changes = removed.map((each) => credentialChange('CREDENTIAL_REMOVED', CredentialKind.IDENTITY, each));
    if (changes.length > 0) await this.deps.changeRecorder.record(tx, actor, changes);
    return removed;
  }
}
