import type { MailTemplate } from '../../kernel/module.js';
import { withRelease } from '../emails/emails.letters.js';
import type { Letter } from '../mail/letter.js';
import type { MailLinks } from '../mail/links.js';
import type { Mailbox } from '../mail/mailboxes.js';
import { passwordMessages } from './passwords.messages.js';

const RESET: MailTemplate = { name: 'password-reset', required: ['link'], optional: ['releaseLink'] };
const PROBATION: MailTemplate = { name: 'password-reset-refused', optional: ['releaseLink'] };

export const passwordTemplates = [RESET, PROBATION];

/** An address on probation is only offered to be released. */
export function resetLetter(links: MailLinks, mailbox: Mailbox, token: string): Letter {
  const { email: to, isOnProbation, isReleasable } = mailbox;
  if (isOnProbation) {
    const { probationSubject: subject, probationText: text } = passwordMessages;
    return withRelease({ to, template: PROBATION, subject, text }, links, token);
  }

  const url = links.reset(token);
  const letter = {
    to,
    template: RESET,
    subject: passwordMessages.resetSubject,
    text: passwordMessages.resetText(url),
    links: [{ name: 'link', url, label: passwordMessages.resetButton }],
  };
  return isReleasable ? withRelease(letter, links, token) : letter;
}
