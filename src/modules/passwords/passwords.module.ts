import { defineModule } from '../../kernel/module.js';
import auditModule from '../audit/audit.module.js';
import emailsModule from '../emails/emails.module.js';
import loginModule from '../login/login.module.js';
import mailModule from '../mail/mail.module.js';
import sessionsModule from '../sessions/sessions.module.js';
import usersModule from '../users/users.module.js';
import { CredentialsService } from './credentials.service.js';
import { PasswordLoginService } from './password-login.service.js';
import { PasswordResetService } from './password-reset.service.js';
import {
  FAILED_LOGINS_OF_ACCOUNT_FROM_ADDRESS,
  passwordAuditActions,
  WRONG_PASSWORDS_OF_LOGGED_IN_USER,
} from './passwords.declarations.js';
import { passwordTemplates } from './passwords.letters.js';
import { PasswordsResolver } from './passwords.resolver.js';

/** Logging in with a password, and changing or resetting it. */
export default defineModule({
  needs: [usersModule, auditModule, mailModule, sessionsModule, loginModule, emailsModule],
  rateLimits: [FAILED_LOGINS_OF_ACCOUNT_FROM_ADDRESS, WRONG_PASSWORDS_OF_LOGGED_IN_USER],
  auditActions: passwordAuditActions,
  mailTemplates: passwordTemplates,
  create(context) {
    const credentials = new CredentialsService(context);
    const passwordReset = new PasswordResetService(context);
    const passwordLogin = new PasswordLoginService({ ...context, credentials });

    context.writer.observe(credentials, passwordReset);
    context.loginMethods.add(passwordLogin);
    return { services: { credentials, passwordReset, passwordLogin } };
  },
  resolvers: [PasswordsResolver],
});
