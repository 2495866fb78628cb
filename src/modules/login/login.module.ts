import { defineModule } from '../../kernel/module.js';
import auditModule from '../audit/audit.module.js';
import sessionsModule from '../sessions/sessions.module.js';
import usersModule from '../users/users.module.js';
import { credentialChangeTypes } from './credential-changes.js';
import { LoginChecks } from './login-checks.js';
import { LoginMethods } from './login-methods.js';
import { FAILED_LOGINS_FROM_ADDRESS, loginAuditActions, loginSettings } from './login.declarations.js';
import { LoginResolver } from './login.resolver.js';
import { LoginService } from './login.service.js';
import { Proofs } from './proofs.js';
import { Tickets } from './tickets.js';

/** The one step that completes a login, whatever its method. */
export default defineModule({
  needs: [usersModule, auditModule, sessionsModule],
  settings: loginSettings,
  rateLimits: [FAILED_LOGINS_FROM_ADDRESS],
  auditActions: loginAuditActions,
  changeTypes: credentialChangeTypes,
  conflicts: ({ LOGIN_METHODS }) => [LOGIN_METHODS?.length === 0 && 'LOGIN_METHODS must name at least one method'],
  create(context) {
    const loginMethods = new LoginMethods(context.settings);
    const loginChecks = new LoginChecks({ ...context, loginMethods });
    const [tickets, proofs] = [new Tickets(context), new Proofs(context)];
    const parts = { loginMethods, loginChecks, tickets, proofs };

    context.writer.observe(tickets, proofs);
    return {
      services: { ...parts, login: new LoginService({ ...context, ...parts }) },
      personalData: [tickets],
      expiring: [tickets, proofs],
    };
  },
  resolvers: [LoginResolver],
});
