import { join } from 'node:path';
import type { Transporter } from 'nodemailer';
import { parseConnectionUrl } from 'nodemailer/lib/shared';
import { SECOND } from '../../../platform/clock.js';
import { SetupError } from '../../../platform/errors.js';
import type { Log } from '../../../platform/log.js';
import type { MailSettings } from '../mail.declarations.js';
import { MailFolder } from './mail-folder.js';
import { smtpFailureOf } from './smtp-failures.js';
import { tlsPolicyOf, type TlsPolicy } from './smtp-tls.js';
import type { SmtpOptions } from './smtp-trial.js';

export interface Mail {
  to: string;
  subject: string;
  text: string;
  html: string;
}

/** Sends to SMTP_URL or, in development without it, writes .eml files into DATA_DIR. */
export class Mailer {
  readonly isSetUp: boolean;
  readonly folder: MailFolder;
  /** Told of each mail that went to the folder. Its text holds tokens, so it must not reach the log. */
  onFiled: ((mail: Mail) => void) | undefined;
  readonly tlsPolicy: TlsPolicy;
  private readonly options: SmtpOptions;
  private smtp: Promise<Transporter> | undefined;

  constructor(
    private readonly settings: MailSettings,
    log: Log,
    isUpgraded: boolean,
  ) {
    const { SMTP_URL: url, isProduction } = settings;
    this.isSetUp = url !== undefined || !isProduction;
    this.folder = new MailFolder(join(settings.DATA_DIR, 'mail'), log);
    const timeouts = { connectionTimeout: 5 * SECOND, greetingTimeout: 10 * SECOND, socketTimeout: 20 * SECOND };
    this.tlsPolicy = tlsPolicyOf(settings, isUpgraded);
    const tls = this.tlsPolicy === 'required' && { requireTLS: true, ignoreTLS: false, opportunisticTLS: false };
    this.options = { ...timeouts, ...(url !== undefined && parseConnectionUrl(url)), ...tls };
  }

  async send(written: Mail): Promise<void> {
    // As an object the address is never parsed as a list.
    const mail = { ...written, from: this.settings.MAIL_FROM, to: { name: '', address: written.to } };
    if (this.settings.SMTP_URL !== undefined) {
      this.smtp ??= import('nodemailer').then(({ createTransport }) => createTransport(this.options));
      await (await this.smtp).sendMail(mail);
      return;
    }
    await this.folder.add(mail);
    this.onFiled?.(written);
  }

  /** Throws, with the remedy, unless the server would take a mail. None is sent. */
  async verify(recipient = 'postmaster@example.com'): Promise<void> {
    const { tryMail } = await import('./smtp-trial.js');
    await tryMail(this.options, this.settings.MAIL_FROM, recipient).catch((error: unknown) => {
      const { isRecipientsFault, description } = smtpFailureOf(error);
      if (!isRecipientsFault) throw new SetupError(description);
    });
  }
}
