import type { MailTemplate } from '../../kernel/module.js';
import { joined } from '../../platform/messages/message.js';
import type { Letter } from '../mail/letter.js';
import type { MailLinks } from '../mail/links.js';
import type { Mailbox } from '../mail/mailboxes.js';
import { emailMessages } from './emails.messages.js';

const VERIFICATION: MailTemplate = { name: 'email-verification', required: ['link'], optional: ['releaseLink'] };
const CHANGED: MailTemplate = { name: 'email-changed' };
const UNDO: MailTemplate = { name: 'email-change-undo', required: ['link'] };
const CHANGE_CONFIRMATION: MailTemplate = { name: 'email-change-confirmation', required: ['link'] };

export const emailTemplates = [VERIFICATION, CHANGE_CONFIRMATION, CHANGED, UNDO];

/** Adds the offer to take the address off the account. */
export function withRelease(letter: Letter, links: MailLinks, token: string): Letter {
  const url = links.release(token);
  return {
    ...letter,
    text: joined([letter.text, emailMessages.releaseText(url)], ''),
    links: [...(letter.links ?? []), { name: 'releaseLink', url, label: emailMessages.releaseButton }],
  };
}

function confirming(links: MailLinks, token: string): Pick<Letter, 'text' | 'links'> {
  const url = links.verification(token);
  return { text: emailMessages.verifyText(url), links: [{ name: 'link', url, label: emailMessages.verifyButton }] };
}

export function verificationLetter(links: MailLinks, { email, isReleasable }: Mailbox, token: string): Letter {
  const letter = {
    to: email,
    template: VERIFICATION,
    subject: emailMessages.verifySubject,
    ...confirming(links, token),
  };
  return isReleasable ? withRelease(letter, links, token) : letter;
}

export function changeConfirmationLetter(links: MailLinks, to: string, token: string): Letter {
  return {
    to,
    template: CHANGE_CONFIRMATION,
    subject: emailMessages.confirmChangeSubject,
    ...confirming(links, token),
  };
}

export function emailChangedLetter(to: string): Letter {
  return { to, template: CHANGED, subject: emailMessages.emailChangedSubject, text: emailMessages.emailChangedText };
}

export function undoLetter(links: MailLinks, to: string, token: string): Letter {
  const url = links.undo(token);
  return {
    to,
    template: UNDO,
    subject: emailMessages.emailChangedSubject,
    text: emailMessages.undoText(url),
    links: [{ name: 'link', url, label: emailMessages.undoButton }],
  };
}
