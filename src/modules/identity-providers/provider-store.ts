import { eq } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import type { Transaction } from '../../platform/database/database.js';
import { takeLock } from '../../platform/database/locks.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { ProviderAudit } from './identity-providers.declarations.js';
import { providerMessages } from './identity-providers.messages.js';
import { identities, type IdentityProvider, identityProviders, providerVisits } from './identity-providers.table.js';
import { MAX_PROVIDERS, type ProviderConfiguration } from './provider-rules.js';

export function providerNotFound(): InputError {
  return InputError.of(UserErrorCode.NOT_FOUND, 'id', providerMessages.providerNotFound);
}

/** Writes providers, for the API and for the settings alike. It checks no permission. */
export class ProviderStore {
  constructor(private readonly deps: Pick<Platform, 'database' | 'secrets' | 'clock'> & { audit: ProviderAudit }) {}

  /** Writers take turns, which keeps the slugs unique and the count within its limit. */
  transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.deps.database.transaction(async (tx) => {
      await takeLock(tx, 'identityProviders');
      return work(tx);
    });
  }

  /** No identity can be linked to it until the transaction ends. */
  async lock(tx: Transaction, id: string): Promise<IdentityProvider> {
    const [provider] = await tx.select().from(identityProviders).where(eq(identityProviders.id, id)).for('update');
    if (!provider) throw providerNotFound();
    return provider;
  }

  configurationOf(provider: IdentityProvider): ProviderConfiguration {
    const { clientSecret } = provider;
    return { ...provider, clientSecret: clientSecret === null ? null : this.deps.secrets.open(clientSecret) };
  }

  async insert(
    tx: Transaction,
    actor: Actor,
    configuration: ProviderConfiguration,
    isDeclared: boolean,
  ): Promise<IdentityProvider> {
    const { audit, clock } = this.deps;
    if ((await tx.$count(identityProviders)) >= MAX_PROVIDERS)
      throw InputError.of(UserErrorCode.INVALID, null, providerMessages.tooManyProviders(MAX_PROVIDERS));
    const row = { ...this.sealed(configuration), id: uuidv7(), isDeclared, createdAt: instantAt(clock()) };
    await tx.insert(identityProviders).values(row);
    await audit.record(tx, actor, 'IDENTITY_PROVIDER_CREATED', row.id, auditDetailsOf(row));
    return row;
  }

  /** `before` must come from `lock`. */
  async update(
    tx: Transaction,
    actor: Actor,
    before: IdentityProvider,
    patch: Partial<ProviderConfiguration & Pick<IdentityProvider, 'isDeclared'>>,
  ): Promise<IdentityProvider> {
    const present = { ...before, ...this.configurationOf(before) };
    const fields = (Object.keys(patch) as (keyof typeof patch)[]).filter(
      (field) => JSON.stringify(patch[field]) !== JSON.stringify(present[field]),
    );
    if (fields.length === 0) return before;

    // Another issuer may give the same subjects to other people.
    if (fields.includes('issuer') || fields.includes('kind')) {
      const [linked] = await tx.select().from(identities).where(eq(identities.providerId, before.id)).limit(1);
      if (linked) throw InputError.of(UserErrorCode.INVALID, 'issuer', providerMessages.issuerInUse);
      await tx.delete(providerVisits).where(eq(providerVisits.providerId, before.id));
    }
    const after = this.sealed({ ...present, ...patch });
    await tx.update(identityProviders).set(after).where(eq(identityProviders.id, before.id));
    const details = { ...auditDetailsOf(after), fields: fields.join(' ') };
    await this.deps.audit.record(tx, actor, 'IDENTITY_PROVIDER_UPDATED', before.id, details);
    return after;
  }

  /** Its identities must be gone. */
  async delete(tx: Transaction, actor: Actor, provider: IdentityProvider): Promise<void> {
    await tx.delete(identityProviders).where(eq(identityProviders.id, provider.id));
    await this.deps.audit.record(tx, actor, 'IDENTITY_PROVIDER_DELETED', provider.id, auditDetailsOf(provider));
  }

  private sealed<Row extends ProviderConfiguration>(row: Row): Row {
    return { ...row, clientSecret: row.clientSecret === null ? null : this.deps.secrets.seal(row.clientSecret) };
  }
}

function auditDetailsOf({ slug, issuer, emailDomains }: IdentityProvider): Record<string, string> {
  return { slug, issuer, emailDomains: emailDomains?.join(' ') ?? '*' };
}
