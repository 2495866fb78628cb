import { defineModule } from '../../kernel/module.js';
import auditModule from '../audit/audit.module.js';
import usersModule from '../users/users.module.js';
import { MailRecords } from './mail-records.js';
import { mailSettings, NOTICES_TO_USER } from './mail.declarations.js';
import { MailedTokens } from './mailed-tokens.js';
import { Outbox } from './outbox.js';
import { SecurityNotices } from './security-notices.js';
import { Mailer } from './transport/mailer.js';

/** Sending mail, and the tokens in its links. Other modules define what is sent. */
export default defineModule({
  needs: [usersModule, auditModule],
  settings: mailSettings,
  rateLimits: [NOTICES_TO_USER],
  conflicts: ({ isProduction }, isGiven) =>
    (['MAIL_FROM', 'PASSWORD_RESET_URL', 'EMAIL_VERIFICATION_URL'] as const).map(
      (name) =>
        isProduction && isGiven('SMTP_URL') && !isGiven(name) && `${name} is required with SMTP_URL in production`,
    ),
  create(context) {
    const mailer = new Mailer(context.settings, context.log, context.isUpgraded);
    const outbox = new Outbox({ ...context, mailer });
    const mailedTokens = new MailedTokens(context);
    const notices = new SecurityNotices({ ...context, outbox });

    context.writer.observe(mailedTokens, outbox);
    return {
      services: { mailer, outbox, mailedTokens, notices },
      workers: [outbox],
      personalData: [new MailRecords(context.database)],
      expiring: [mailedTokens],
    };
  },
});
