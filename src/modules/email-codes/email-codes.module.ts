import { defineModule } from '../../kernel/module.js';
import auditModule from '../audit/audit.module.js';
import emailsModule from '../emails/emails.module.js';
import loginModule from '../login/login.module.js';
import mailModule from '../mail/mail.module.js';
import sessionsModule from '../sessions/sessions.module.js';
import signUpModule from '../sign-up/sign-up.module.js';
import usersModule from '../users/users.module.js';
import { CodeStore } from './code-store.js';
import {
  CODES_FROM_ADDRESS,
  CODES_TO_RECIPIENT_FROM_ADDRESS,
  emailCodeAuditActions,
  SHORT_CODES_TO_RECIPIENT,
} from './email-codes.declarations.js';
import { CODE_TEMPLATE } from './email-codes.letters.js';
import { EmailCodesResolver } from './email-codes.resolver.js';
import { EmailCodesService } from './email-codes.service.js';

/** Logging in and signing up with a mailed code. */
export default defineModule({
  needs: [usersModule, auditModule, mailModule, sessionsModule, loginModule, emailsModule, signUpModule],
  rateLimits: [CODES_FROM_ADDRESS, CODES_TO_RECIPIENT_FROM_ADDRESS, SHORT_CODES_TO_RECIPIENT],
  auditActions: emailCodeAuditActions,
  mailTemplates: [CODE_TEMPLATE],
  create(context) {
    const codes = new CodeStore(context);
    const emailCodes = new EmailCodesService({ ...context, codes });

    context.writer.observe(codes);
    context.loginMethods.add(emailCodes);
    return { services: { emailCodes }, expiring: [codes] };
  },
  resolvers: [EmailCodesResolver],
});
