import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import applicationsModule from '../applications/applications.module.js';
import auditModule from '../audit/audit.module.js';
import pagesModule from '../pages/pages.module.js';
import sessionsModule from '../sessions/sessions.module.js';
import usersModule from '../users/users.module.js';
import { ApplicationBearers } from './application-bearers.js';
import { Consents } from './consents.js';
import { ConsentsResolver } from './consents.resolver.js';
import { ConsentsService } from './consents.service.js';
import { Grants } from './grants.js';
import { LogoutSender } from './logout-sender.js';
import {
  GRANTS_OF_SESSION,
  openIdAuditActions,
  openIdSettings,
  REFRESHES_OF_GRANT,
  REGISTRATIONS_FROM_ADDRESS,
  TOKENS_OF_APPLICATION,
  WRONG_DEVICE_CODES,
} from './openid.declarations.js';
import { serveOpenId } from './openid.routes.js';
import type { Endpoints } from './provider/endpoints.js';
import { Registrations } from './registrations.js';
import { AuthorizationRequestsResolver } from './requests.resolver.js';
import { AuthorizationRequests } from './requests.service.js';
import { TokenStore } from './token-store.js';

/** The OpenID Connect provider. `provider/` has what needs oidc-provider, and is loaded by the first request for it. */
export default defineModule({
  needs: [usersModule, auditModule, accessModule, sessionsModule, pagesModule, applicationsModule],
  settings: openIdSettings,
  rateLimits: [
    GRANTS_OF_SESSION,
    REFRESHES_OF_GRANT,
    TOKENS_OF_APPLICATION,
    WRONG_DEVICE_CODES,
    REGISTRATIONS_FROM_ADDRESS,
  ],
  auditActions: openIdAuditActions,
  conflicts: ({ isProduction, OPENID_REGISTRATION }, isGiven) => [
    isProduction &&
      OPENID_REGISTRATION === true &&
      !isGiven('PUBLIC_URL') &&
      'PUBLIC_URL is required with OPENID_REGISTRATION in production',
  ],
  create(context) {
    const grants = new Grants(context);
    const consentStore = new Consents({ ...context, grants });
    const tokenStore = new TokenStore(context);
    const deps = { ...context, grants, consentStore, tokenStore };
    const consents = new ConsentsService(deps);
    const registrations = new Registrations(deps);
    const bearers = new ApplicationBearers(deps);
    let loading: Promise<Endpoints> | undefined;
    const endpoints = (): Promise<Endpoints> =>
      (loading ??= import('./provider/endpoints.js').then((loaded) => new loaded.Endpoints(deps)));

    context.writer.observe(consentStore, bearers);
    context.authenticator.accept(bearers);
    context.browserSessions.onHandOver((tx, formerId, id) => grants.move(tx, formerId, id));
    return {
      services: { consents, authorizationRequests: new AuthorizationRequests(deps) },
      workers: [new LogoutSender(deps)],
      personalData: [consents, grants],
      expiring: [tokenStore, registrations],
      routes: (server): void => serveOpenId(server, { ...deps, registrations, endpoints }),
    };
  },
  resolvers: [ConsentsResolver, AuthorizationRequestsResolver],
});
