import type { MailTemplate } from '../../kernel/module.js';
import type { Message } from '../../platform/messages/message.js';

export interface Link {
  /** What a template calls it. */
  name: string;
  url: string;
  /** What its button says. */
  label: Message;
}

/** A mail in every language. Its HTML part is made from its text, in which blank lines separate paragraphs. */
export interface Letter {
  to: string;
  subject: Message;
  text: Message;
  /** Only these become buttons, the first as the main one. Give each a paragraph of its own in the text. */
  links?: readonly Link[];
  /** Something to type in, which is shown large. Give it a paragraph of its own in the text. */
  code?: string;
  /** By which an operator can reword the mail. The module must list it in its `mailTemplates`. */
  template?: MailTemplate;
  /** What that template can show besides the links and the code. */
  values?: Readonly<Record<string, string | null>>;
}
