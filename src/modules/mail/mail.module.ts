import { defineModule } from '../../kernel/module.js';
import auditModule from '../audit/audit.module.js';
import systemModule from '../system/system.module.js';
import usersModule from '../users/users.module.js';
import { MailLinks } from './links.js';
import { MailLanguages } from './mail-languages.js';
import { MailQueueResolver } from './mail-queue.resolver.js';
import { MailQueue } from './mail-queue.service.js';
import { MailRecords } from './mail-records.js';
import { mailSettings, NOTICE_MAIL, NOTICES_TO_USER, REQUIRED_PAGES } from './mail.declarations.js';
import { MailedTokens } from './mailed-tokens.js';
import { Outbox } from './outbox.js';
import { SecurityNotices } from './security-notices.js';
import { Mailer } from './transport/mailer.js';
import { MailWriter } from './writing/mail-writer.js';
import { loadTemplates } from './writing/template-folder.js';

/** Sending mail, and the tokens in its links. Other modules define what is sent. */
export default defineModule({
  needs: [systemModule, usersModule, auditModule],
  settings: mailSettings,
  mailTemplates: [NOTICE_MAIL],
  rateLimits: [NOTICES_TO_USER],
  conflicts: ({ isProduction }, isGiven) => [
    isProduction && isGiven('SMTP_URL') && !isGiven('MAIL_FROM') && 'MAIL_FROM is required with SMTP_URL in production',
    ...REQUIRED_PAGES.map(
      (name) =>
        isProduction &&
        isGiven('SMTP_URL') &&
        !isGiven(name) &&
        !isGiven('PUBLIC_URL') &&
        `${name} is required with SMTP_URL in production, unless PUBLIC_URL says where Rollcall's own pages are`,
    ),
  ],
  checkSettings: ({ MAIL_TEMPLATES_DIR }, _log, { mailTemplates }) =>
    void loadTemplates(MAIL_TEMPLATES_DIR, mailTemplates),
  create(context) {
    const mailer = new Mailer(context.settings, context.log, context.isUpgraded);
    const mailWriter = new MailWriter(context.settings, context.declared.mailTemplates);
    const mailLanguages = new MailLanguages(context);
    const outbox = new Outbox({ ...context, mailer, mailWriter, mailLanguages });
    const mailedTokens = new MailedTokens(context);
    const notices = new SecurityNotices({ ...context, outbox });
    const mailQueue = new MailQueue({ ...context, mailer });

    context.writer.observe(mailedTokens, outbox);
    return {
      services: { mailer, mailLinks: new MailLinks(context), mailLanguages, outbox, mailedTokens, notices, mailQueue },
      workers: [outbox],
      personalData: [new MailRecords(context.database), mailLanguages],
      expiring: [mailedTokens],
    };
  },
  resolvers: [MailQueueResolver],
});
