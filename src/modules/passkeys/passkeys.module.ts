import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import auditModule from '../audit/audit.module.js';
import changesModule from '../changes/changes.module.js';
import loginModule from '../login/login.module.js';
import mailModule from '../mail/mail.module.js';
import sessionsModule from '../sessions/sessions.module.js';
import usersModule from '../users/users.module.js';
import { LoginChallenges } from './login-challenges.js';
import { PasskeyLoginService } from './passkey-login.service.js';
import { PasskeyRegistrationService } from './passkey-registration.service.js';
import { passkeyAuditActions, passkeySettings } from './passkeys.declarations.js';
import { PasskeysResolver } from './passkeys.resolver.js';
import { PasskeysService } from './passkeys.service.js';
import { Registrations } from './registrations.js';
import { RelyingParty } from './relying-party.js';

/** Logging in with a passkey, and managing one's passkeys. */
export default defineModule({
  needs: [changesModule, usersModule, auditModule, accessModule, mailModule, sessionsModule, loginModule],
  settings: passkeySettings,
  auditActions: passkeyAuditActions,
  create(context) {
    const relyingParty = new RelyingParty(context);
    const registrations = new Registrations(context);
    const loginChallenges = new LoginChallenges(context);
    const deps = { ...context, relyingParty, registrations, loginChallenges };
    const passkeys = new PasskeysService(deps);
    const passkeyLogin = new PasskeyLoginService(deps);

    context.writer.observe(passkeys, registrations);
    context.loginMethods.add(passkeyLogin);
    return {
      services: { passkeys, passkeyLogin, passkeyRegistration: new PasskeyRegistrationService(deps) },
      personalData: [passkeys],
      expiring: [registrations, loginChallenges],
    };
  },
  resolvers: [PasskeysResolver],
});
