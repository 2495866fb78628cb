import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import auditModule from '../audit/audit.module.js';
import loginModule from '../login/login.module.js';
import mailModule from '../mail/mail.module.js';
import usersModule from '../users/users.module.js';
import { AddressProofs } from './address-proofs.js';
import { EmailChangeService } from './email-change.service.js';
import { EmailReleaseService } from './email-release.service.js';
import { EmailUndoService } from './email-undo.service.js';
import { EmailVerificationService } from './email-verification.service.js';
import { emailAuditActions, MAILS_ASKED_BY_USER, RESETS_FROM_ADDRESS } from './emails.declarations.js';
import { emailTemplates } from './emails.letters.js';
import { EmailsResolver } from './emails.resolver.js';

/** Verifying, changing and releasing a user's email, and undoing a change of it. */
export default defineModule({
  needs: [usersModule, auditModule, accessModule, mailModule, loginModule],
  rateLimits: [RESETS_FROM_ADDRESS, MAILS_ASKED_BY_USER],
  auditActions: emailAuditActions,
  mailTemplates: emailTemplates,
  create(context) {
    const emailChange = new EmailChangeService(context);
    const emailVerification = new EmailVerificationService({ ...context, emailChange });
    const emailRelease = new EmailReleaseService(context);
    const emailUndo = new EmailUndoService({ ...context, emailRelease });

    const addressProofs = new AddressProofs({ ...context, emailUndo, emailVerification });

    context.writer.observe(emailVerification, emailUndo, emailChange);
    context.loginChecks.useAddressRules(addressProofs);
    return {
      services: { emailVerification, emailChange, emailRelease, emailUndo, addressProofs },
      personalData: [emailChange],
      expiring: [emailChange],
    };
  },
  resolvers: [EmailsResolver],
});
