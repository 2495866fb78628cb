import { SYSTEM } from '../../kernel/actor.js';
import type { Worker } from '../../platform/background-task.js';
import { InputError, SetupError } from '../../platform/errors.js';
import type { Platform } from '../../platform/platform.js';
import { accept, Refusal } from '../../platform/validation.js';
import type { ProviderSettings } from './identity-providers.declarations.js';
import { providerMessages } from './identity-providers.messages.js';
import { identityProviders } from './identity-providers.table.js';
import { checkProvider, type ProviderConfiguration } from './provider-rules.js';
import type { ProviderStore } from './provider-store.js';

function mistakeIn(slug: string, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  return new SetupError(`The provider ${JSON.stringify(slug)} in IDENTITY_PROVIDERS: ${error.text.en}`);
}

/** By slug. */
export function declaredConfigurations(settings: ProviderSettings): Map<string, ProviderConfiguration> {
  const declared = new Map<string, ProviderConfiguration>();
  for (const input of settings.IDENTITY_PROVIDERS) {
    const taken = declared.has(input.slug) && { slug: new Refusal(providerMessages.slugTaken) };
    try {
      declared.set(input.slug, accept({ ...checkProvider(settings, input), ...taken }));
    } catch (error) {
      throw mistakeIn(input.slug, error);
    }
  }
  return declared;
}

/** Stores the providers of IDENTITY_PROVIDERS at start. One that has left the list is disabled, and keeps its identities. */
export class DeclaredProviders implements Worker {
  constructor(private readonly deps: Pick<Platform<ProviderSettings>, 'settings' | 'log'> & { store: ProviderStore }) {}

  async start(): Promise<void> {
    const { settings, store, log } = this.deps;
    const declared = declaredConfigurations(settings);
    await store.transaction(async (tx) => {
      const stored = await tx.select().from(identityProviders);
      for (const { id, slug, isDeclared } of stored) {
        if (!isDeclared || declared.has(slug)) continue;
        log.warn({ provider: slug }, 'A provider is no longer in IDENTITY_PROVIDERS, and was disabled');
        await store.update(tx, SYSTEM, await store.lock(tx, id), { isEnabled: false, isDeclared: false });
      }
      for (const [slug, configuration] of declared) {
        const id = stored.find((each) => each.slug === slug)?.id;
        try {
          if (id === undefined) await store.insert(tx, SYSTEM, configuration, true);
          else await store.update(tx, SYSTEM, await store.lock(tx, id), { ...configuration, isDeclared: true });
        } catch (error) {
          throw mistakeIn(slug, error);
        }
      }
    });
  }

  stop(): Promise<void> {
    return Promise.resolve();
  }
}
