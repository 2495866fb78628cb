import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { SendMailOptions } from 'nodemailer';
import { v7 as uuidv7 } from 'uuid';
import type { Log } from '../../../platform/log.js';

export interface FiledMail {
  id: string;
  to: string;
  subject: string;
  text: string;
  date: string;
}

/** Where development mail goes in place of an SMTP server: one .eml file each. */
export class MailFolder {
  constructor(
    private readonly path: string,
    private readonly log: Log,
  ) {}

  async add(mail: SendMailOptions): Promise<void> {
    const { createTransport } = await import('nodemailer');
    const { message } = await createTransport({ streamTransport: true, buffer: true }).sendMail(mail);
    const file = join(this.path, `${uuidv7()}.eml`);
    await mkdir(this.path, { recursive: true, mode: 0o700 });
    await writeFile(file, message, { mode: 0o600 });
    this.log.info({ file }, 'Wrote a mail to a file, since SMTP_URL is not set');
  }

  /** Newest first. */
  async latest(count: number): Promise<FiledMail[]> {
    if (!existsSync(this.path)) return [];
    const { default: PostalMime } = await import('postal-mime');
    const names = (await readdir(this.path)).filter((name) => name.endsWith('.eml'));
    const mails: FiledMail[] = [];
    for (const name of names.sort().slice(-count).reverse()) {
      const { to, subject = '', text = '', date = '' } = await PostalMime.parse(await readFile(join(this.path, name)));
      mails.push({ id: name, to: to?.[0]?.address ?? '', subject, text, date });
    }
    return mails;
  }

  /** A failure is logged and not thrown, because the erasure that asks for this has been committed. */
  removeMailTo(addresses: readonly string[]): void {
    if (!existsSync(this.path)) return;
    const unwanted = new Set(addresses.map((address) => address.toLowerCase()));
    try {
      for (const name of readdirSync(this.path).filter((each) => each.endsWith('.eml'))) {
        const file = join(this.path, name);
        const [, recipient = ''] = /^To:\s+<?([^\s>]+)/m.exec(readFileSync(file, 'utf8')) ?? [];
        if (unwanted.has(recipient.toLowerCase())) rmSync(file, { force: true });
      }
    } catch (error) {
      this.log.warn({ err: error, folder: this.path }, "Could not remove an erased user's development mail");
    }
  }
}
