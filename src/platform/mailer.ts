import { join } from 'node:path';
import { createTransport, type Transporter } from 'nodemailer';
import { SECOND } from './clock.js';
import type { Log } from './log.js';
import { MailFolder } from './mail-folder.js';
import type { Settings } from './settings/settings.js';

export interface Mail {
  to: string;
  subject: string;
  /** Plain text. There is no HTML part, so nothing in it can become markup. */
  text: string;
}

/** Sends to SMTP_URL or, in development without it, writes .eml files into DATA_DIR. */
export class Mailer {
  readonly isSetUp: boolean;
  readonly folder: MailFolder;
  /** Told of each mail that went to the folder. Its text holds tokens, so it must not reach the log. */
  onFiled: ((mail: Mail) => void) | undefined;
  private readonly smtp: Transporter | null;

  constructor(
    private readonly settings: Settings,
    log: Log,
  ) {
    const { SMTP_URL: url, isProduction } = settings;
    this.isSetUp = url !== undefined || !isProduction;
    this.folder = new MailFolder(join(settings.DATA_DIR, 'mail'), log);
    const timeouts = { connectionTimeout: 5 * SECOND, greetingTimeout: 10 * SECOND, socketTimeout: 20 * SECOND };
    this.smtp = url === undefined ? null : createTransport({ url, ...timeouts });
  }

  async send({ to, subject, text }: Mail): Promise<void> {
    // As an object the address is never parsed as a list.
    const mail = { from: this.settings.MAIL_FROM, to: { name: '', address: to }, subject, text };
    if (this.smtp) {
      await this.smtp.sendMail(mail);
      return;
    }
    await this.folder.add(mail);
    this.onFiled?.({ to, subject, text });
  }

  /** Throws unless the SMTP server answers and accepts the credentials. */
  async verify(): Promise<void> {
    await this.smtp?.verify();
  }
}
