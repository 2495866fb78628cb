import { and, eq } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import { EVERYTHING } from '../../kernel/rights.js';
import type { Transaction } from '../../platform/database/database.js';
import { ApiError, InputError, UserErrorCode } from '../../platform/errors.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { pageOfTable, type PageRequest } from '../../platform/paging/paginate.js';
import type { Platform } from '../../platform/platform.js';
import { accept, acceptId, isStorable, Refusal } from '../../platform/validation.js';
import type { LoginMethods } from '../login/login-methods.js';
import { LoginMethod } from '../sessions/login-method.js';
import type { IdentityLinks } from './identity-links.js';
import { MANAGE_PROVIDERS, type ProviderSettings } from './identity-providers.declarations.js';
import { providerMessages } from './identity-providers.messages.js';
import { identities, type IdentityProvider, identityProviders } from './identity-providers.table.js';
import {
  checkProvider,
  type ProviderConfiguration,
  type ProviderInput,
  type ProviderPatch,
  widensTrust,
} from './provider-rules.js';
import type { ProviderStore } from './provider-store.js';

interface Dependencies extends Pick<Platform<ProviderSettings>, 'database' | 'settings'> {
  store: ProviderStore;
  links: IdentityLinks;
  loginMethods: LoginMethods;
}

/** Whoever decides who vouches for an address can log in as its user, who may be an administrator. */
function authorizeTrust(actor: Actor, before: ProviderConfiguration | null, after: ProviderConfiguration): void {
  if (widensTrust(before, after) && !actor.identity.rights.has(EVERYTHING))
    throw new ApiError('FORBIDDEN', providerMessages.vouchingTakesEverything, { permission: EVERYTHING });
}

export class ProvidersService {
  constructor(private readonly deps: Dependencies) {}

  /** For a login page. */
  async offered(): Promise<IdentityProvider[]> {
    const { database, loginMethods } = this.deps;
    if (!loginMethods.offered.includes(LoginMethod.PROVIDER)) return [];
    const { isEnabled, id } = identityProviders;
    return database.orm.select().from(identityProviders).where(eq(isEnabled, true)).orderBy(id);
  }

  async enabledBySlug(slug: string): Promise<IdentityProvider> {
    const isIt = and(eq(identityProviders.slug, slug), eq(identityProviders.isEnabled, true));
    const [provider] = isStorable(slug)
      ? await this.deps.database.orm.select().from(identityProviders).where(isIt)
      : [];
    if (!provider) throw new ApiError('NOT_FOUND', providerMessages.providerNotFound);
    return provider;
  }

  async byId(actor: Actor, rawId: string): Promise<IdentityProvider | null> {
    authorize(actor, MANAGE_PROVIDERS);
    const isIt = eq(identityProviders.id, acceptId(rawId));
    return (await this.deps.database.orm.select().from(identityProviders).where(isIt))[0] ?? null;
  }

  list(actor: Actor, request: PageRequest): Promise<Page<IdentityProvider>> {
    authorize(actor, MANAGE_PROVIDERS);
    const ordering = byAge('identityProviders', identityProviders);
    return pageOfTable(this.deps.database.orm, identityProviders, request, { ordering });
  }

  async countIdentities({ id }: IdentityProvider): Promise<number> {
    return this.deps.database.orm.$count(identities, eq(identities.providerId, id));
  }

  async create(actor: Actor, input: ProviderInput): Promise<IdentityProvider> {
    authorize(actor, MANAGE_PROVIDERS);
    const { store, settings } = this.deps;
    const checked = checkProvider(settings, input);
    return store.transaction(async (tx) => {
      const { slug } = checked;
      if (typeof slug === 'string' && (await tx.$count(identityProviders, eq(identityProviders.slug, slug))) > 0)
        checked.slug = new Refusal(providerMessages.slugTaken, UserErrorCode.TAKEN);
      const configuration = accept(checked);
      authorizeTrust(actor, null, configuration);
      return store.insert(tx, actor, configuration, false);
    });
  }

  update(actor: Actor, id: string, patch: ProviderPatch): Promise<IdentityProvider> {
    const { store, settings } = this.deps;
    return this.withProvider(actor, id, (provider, tx) => {
      const before = store.configurationOf(provider);
      const checked = checkProvider(settings, { ...before, ...patch, isEnabled: patch.isEnabled ?? before.isEnabled });
      // Otherwise a manager could have the stored secret sent to a server of their own.
      const isMoved = typeof checked.issuer === 'string' && checked.issuer !== before.issuer;
      if (isMoved && before.clientSecret !== null && patch.clientSecret === undefined)
        checked.clientSecret = new Refusal(providerMessages.secretForNewIssuer);
      const after = accept(checked);
      authorizeTrust(actor, before, after);
      return store.update(tx, actor, provider, after);
    });
  }

  /** Its identities go in batches, so that no transaction grows with their number. Meanwhile it is disabled. */
  async delete(actor: Actor, id: string): Promise<IdentityProvider> {
    const { store, links } = this.deps;
    for (;;) {
      const deleted = await this.withProvider(actor, id, async (provider, tx) => {
        if (await links.removeSomeOf(tx, actor, provider.id)) {
          await store.update(tx, actor, provider, { isEnabled: false });
          return null;
        }
        await store.delete(tx, actor, provider);
        return provider;
      });
      if (deleted) return deleted;
    }
  }

  private async withProvider<Result>(
    actor: Actor,
    rawId: string,
    work: (provider: IdentityProvider, tx: Transaction) => Promise<Result>,
  ): Promise<Result> {
    authorize(actor, MANAGE_PROVIDERS);
    const { store } = this.deps;
    const id = acceptId(rawId);
    return store.transaction(async (tx) => {
      const provider = await store.lock(tx, id);
      // The next start would undo the change.
      if (provider.isDeclared) throw InputError.of(UserErrorCode.INVALID, 'id', providerMessages.providerIsDeclared);
      return work(provider, tx);
    });
  }
}
