import { defineModule } from '../../kernel/module.js';
import auditModule from '../audit/audit.module.js';
import sessionsModule from '../sessions/sessions.module.js';
import { credentialChangeTypes } from './credential-changes.js';
import { FAILED_LOGINS_FROM_ADDRESS, loginAuditActions } from './login.declarations.js';
import { LoginService } from './login.service.js';

/** The one step that completes a login, whatever its method. */
export default defineModule({
  needs: [auditModule, sessionsModule],
  rateLimits: [FAILED_LOGINS_FROM_ADDRESS],
  auditActions: loginAuditActions,
  changeTypes: credentialChangeTypes,
  create: (context) => ({ services: { login: new LoginService(context) } }),
});
