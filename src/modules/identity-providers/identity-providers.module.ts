import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import { READ_AUDIT } from '../audit/audit.declarations.js';
import auditModule from '../audit/audit.module.js';
import changesModule from '../changes/changes.module.js';
import loginModule from '../login/login.module.js';
import mailModule from '../mail/mail.module.js';
import sessionsModule from '../sessions/sessions.module.js';
import signUpModule from '../sign-up/sign-up.module.js';
import usersModule from '../users/users.module.js';
import { declaredConfigurations, DeclaredProviders } from './declared-providers.js';
import { IdentitiesResolver } from './identities.resolver.js';
import { IdentitiesService } from './identities.service.js';
import { IdentityLinks } from './identity-links.js';
import {
  MANAGE_PROVIDERS,
  PROVIDER_VISITS_FROM_ADDRESS,
  providerAuditActions,
  providerSettings,
} from './identity-providers.declarations.js';
import { identityProviders } from './identity-providers.table.js';
import { ProviderClient } from './protocol/provider-client.js';
import { ProviderLoginService } from './provider-login.service.js';
import { ProviderStore } from './provider-store.js';
import { ProviderRoutes } from './provider.routes.js';
import { ProvidersResolver } from './providers.resolver.js';
import { ProvidersService } from './providers.service.js';
import { Visits } from './visits.js';

/** Logging in with Google, GitHub, Microsoft, Apple or any OpenID Connect issuer. */
export default defineModule({
  needs: [changesModule, usersModule, auditModule, accessModule, mailModule, sessionsModule, loginModule, signUpModule],
  permissions: [MANAGE_PROVIDERS],
  settings: providerSettings,
  rateLimits: [PROVIDER_VISITS_FROM_ADDRESS],
  auditActions: providerAuditActions,
  sealedColumns: [{ key: identityProviders.id, secret: identityProviders.clientSecret }],
  checkSettings: (settings) => void declaredConfigurations(settings),
  create(context) {
    const [store, links, visits] = [new ProviderStore(context), new IdentityLinks(context), new Visits(context)];
    const parts = { ...context, store, links, visits };
    const providers = new ProvidersService(parts);
    const providerLogin = new ProviderLoginService(parts);
    const userIdentities = new IdentitiesService(parts);
    const declaredProviders = new DeclaredProviders(parts);
    const routes = new ProviderRoutes({ ...parts, providers, providerLogin, client: new ProviderClient(context) });
    context.writer.observe(links);
    context.loginMethods.add(userIdentities);
    context.names.add({
      typeName: 'IdentityProvider',
      id: identityProviders.id,
      name: identityProviders.name,
      permissions: [MANAGE_PROVIDERS, READ_AUDIT],
    });

    return {
      services: { providers, providerLogin, userIdentities, identityLinks: links },
      workers: [declaredProviders],
      personalData: [userIdentities],
      expiring: [visits],
      routes: (server): void => routes.serve(server),
      afterReset: (): Promise<void> => declaredProviders.start(),
    };
  },
  resolvers: [ProvidersResolver, IdentitiesResolver],
});
