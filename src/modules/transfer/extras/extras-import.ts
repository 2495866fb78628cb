import type { Actor } from '../../../kernel/actor.js';
import type { Queryable, Transaction } from '../../../platform/database/database.js';
import { IdentityLinks } from '../../identity-providers/identity-links.js';
import { identityProviders } from '../../identity-providers/identity-providers.table.js';
import { IdentityProviderKind } from '../../identity-providers/provider-kinds.js';
import { TotpImport } from '../../totp/totp-import.js';
import { LastLogins } from '../../users/last-logins.js';
import { AccessImport } from './access-import.js';
import type { Extras, ImportedIdentity } from './extras.js';

export interface ExtrasServices {
  lastLogins: LastLogins;
  totpImport: TotpImport;
  identityLinks: IdentityLinks;
  accessImport: AccessImport;
}

export type WrittenUser = Extras & { id: string; isDeleted: boolean };

/** The provider that an identity belongs to: the one with that slug, or else the only one of that kind. */
export type ProviderFinder = (identity: ImportedIdentity) => string | undefined;

export async function providerFinder(db: Queryable): Promise<ProviderFinder> {
  const providers = await db.select().from(identityProviders);
  return ({ provider: name, subject }) => {
    const ofKind = providers.filter(({ kind }) => kind !== IdentityProviderKind.OIDC && kind.toLowerCase() === name);
    const provider = providers.find(({ slug }) => slug === name) ?? (ofKind.length === 1 ? ofKind[0] : undefined);
    // Microsoft's users go by tenant and object id here, which other products do not store.
    return provider?.kind === IdentityProviderKind.MICROSOFT && !subject.includes(':') ? undefined : provider?.id;
  };
}

/** Stores the extras of a batch's users, in the batch's transaction. Returns the ids of those who got a credential. */
export async function importExtras(
  deps: ExtrasServices,
  tx: Transaction,
  actor: Actor,
  written: readonly WrittenUser[],
): Promise<string[]> {
  await deps.lastLogins.recordAll(
    tx,
    written.flatMap(({ id, lastLoginAt }) => (lastLoginAt ? { userId: id, loggedInAt: lastLoginAt } : [])),
  );
  const factors = written.flatMap(({ id, totpSecret }) => (totpSecret ? { userId: id, secret: totpSecret } : []));
  const protectedIds = await deps.totpImport.add(tx, actor, factors);

  const providerOf = written.some(({ identities }) => identities?.length) ? await providerFinder(tx) : undefined;
  const links = written.flatMap(({ id: userId, identities = [] }) =>
    identities.flatMap((identity) => {
      const providerId = providerOf?.(identity);
      return providerId === undefined ? [] : { userId, providerId, subject: identity.subject, email: identity.email };
    }),
  );
  const linkedIds = await deps.identityLinks.importAll(tx, actor, links);

  await deps.accessImport.grant(
    tx,
    actor,
    written.filter(({ isDeleted }) => !isDeleted),
  );
  return [...protectedIds, ...linkedIds];
}
