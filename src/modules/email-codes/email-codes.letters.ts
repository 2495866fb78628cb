import type { MailTemplate } from '../../kernel/module.js';
import type { Letter } from '../mail/letter.js';
import { emailCodeMessages } from './email-codes.messages.js';

export const CODE_TEMPLATE: MailTemplate = { name: 'login-code', required: ['code'] };

export function codeLetter(to: string, code: string): Letter {
  return { to, code, template: CODE_TEMPLATE, subject: emailCodeMessages.subject, text: emailCodeMessages.text(code) };
}
