import Mustache from 'mustache';
import type { MailTemplate } from '../../../kernel/module.js';
import type { Language } from '../../../platform/messages/languages.js';
import type { Letter } from '../letter.js';
import type { MailSettings } from '../mail.declarations.js';
import type { Mail } from '../transport/mailer.js';
import { htmlBody } from './html-body.js';
import { LAYOUT } from './layout.js';
import { Markup, toHtml } from './markup.js';
import { LAYOUT_TEMPLATE, type Part } from './template-check.js';
import { loadTemplates } from './template-folder.js';

const WHOLE_DOCUMENT = /<html[\s>]/i;

const asText = (source: string, values: object): string => Mustache.render(source, values, {}, { escape: String });
const asHtml = (source: string, values: object): string => Mustache.render(source, values, {}, { escape: toHtml });

/** Turns a letter into a mail in one language, through the operator's templates where there are any. */
export class MailWriter {
  private readonly sources: ReadonlyMap<string, string>;

  constructor(
    private readonly settings: MailSettings,
    declared: readonly MailTemplate[],
  ) {
    this.sources = loadTemplates(settings.MAIL_TEMPLATES_DIR, declared);
  }

  write(letter: Letter, language: Language): Mail {
    const { APP_NAME: appName, APP_LOGO_URL: logoUrl, APP_COLOR: color } = this.settings;
    const { to, template, links = [], code } = letter;
    const urls = Object.fromEntries(links.map(({ name, url }) => [name, url]));
    const values = { ...letter.values, ...urls, code, appName, logoUrl, color, language };
    const own = (part: Part): string | undefined => template && this.find(template, part, language);
    const layout = (part: keyof typeof LAYOUT): string => this.find(LAYOUT_TEMPLATE, part, language) ?? LAYOUT[part];

    const ownSubject = own('subject');
    const subject = (ownSubject ? asText(ownSubject, values) : letter.subject[language])
      .replace(/[\r\n]+/g, ' ')
      .trim();
    const around = (content: string | Markup): object => ({ ...values, subject, content });

    const text = asText(own('txt') ?? '{{content}}', around(letter.text[language].trimEnd())).trimEnd();
    const body = asHtml(own('html') ?? '{{content}}', around(htmlBody({ ...letter, subject, text, language, color })));
    return {
      to,
      subject,
      text: asText(layout('txt'), around(text)),
      html: WHOLE_DOCUMENT.test(body) ? body : asHtml(layout('html'), around(new Markup(body))),
    };
  }

  private find({ name }: MailTemplate, part: Part, language: Language): string | undefined {
    return this.sources.get(`${name}.${language}.${part}`) ?? this.sources.get(`${name}.${part}`);
  }
}
