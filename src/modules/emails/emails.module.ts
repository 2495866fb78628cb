import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import auditModule from '../audit/audit.module.js';
import mailModule from '../mail/mail.module.js';
import usersModule from '../users/users.module.js';
import { EmailReleaseService } from './email-release.service.js';
import { EmailUndoService } from './email-undo.service.js';
import { EmailVerificationService } from './email-verification.service.js';
import { emailAuditActions, MAILS_ASKED_BY_USER, RESETS_FROM_ADDRESS } from './emails.declarations.js';
import { EmailsResolver } from './emails.resolver.js';

/** Verifying a user's email, undoing a change of it, and releasing it. */
export default defineModule({
  needs: [usersModule, auditModule, accessModule, mailModule],
  rateLimits: [RESETS_FROM_ADDRESS, MAILS_ASKED_BY_USER],
  auditActions: emailAuditActions,
  create(context) {
    const emailVerification = new EmailVerificationService(context);
    const emailRelease = new EmailReleaseService(context);
    const emailUndo = new EmailUndoService({ ...context, emailRelease });

    context.writer.observe(emailVerification, emailUndo);
    return { services: { emailVerification, emailRelease, emailUndo } };
  },
  resolvers: [EmailsResolver],
});
