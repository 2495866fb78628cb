import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createTransport, type Transporter } from 'nodemailer';
import { v7 as uuidv7 } from 'uuid';
import { SECOND } from './clock.js';
import type { Log } from './log.js';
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
  private readonly smtp: Transporter | null;

  constructor(
    private readonly settings: Settings,
    private readonly log: Log,
  ) {
    const { SMTP_URL: url, isProduction } = settings;
    this.isSetUp = url !== undefined || !isProduction;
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
    const { message } = await createTransport({ streamTransport: true, buffer: true }).sendMail(mail);
    const folder = join(this.settings.DATA_DIR, 'mail');
    const file = join(folder, `${uuidv7()}.eml`);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(file, message, { mode: 0o600 });
    this.log.info({ file }, 'Wrote a mail to a file, since SMTP_URL is not set');
  }

  /** Throws unless the SMTP server answers and accepts the credentials. */
  async verify(): Promise<void> {
    await this.smtp?.verify();
  }
}
