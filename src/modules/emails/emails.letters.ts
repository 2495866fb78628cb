import type { MailTemplate } from '../../kernel/module.js';
import { joined } from '../../platform/messages/message.js';
import type { Letter } from '../mail/letter.js';
import { linkTo, releaseLink, undoLink } from '../mail/links.js';
import type { MailSettings } from '../mail/mail.declarations.js';
import type { Mailbox } from '../mail/mailboxes.js';
import { emailMessages } from './emails.messages.js';

const VERIFICATION: MailTemplate = { name: 'email-verification', required: ['link'], optional: ['releaseLink'] };
const CHANGED: MailTemplate = { name: 'email-changed' };
const UNDO: MailTemplate = { name: 'email-change-undo', required: ['link'] };
const CHANGE_CONFIRMATION: MailTemplate = { name: 'email-change-confirmation', required: ['link'] };

export const emailTemplates = [VERIFICATION, CHANGE_CONFIRMATION, CHANGED, UNDO];

/** Adds the offer to take the address off the account. */
export function withRelease(letter: Letter, settings: MailSettings, token: string): Letter {
  const url = releaseLink(settings, token);
  return {
    ...letter,
    text: joined([letter.text, emailMessages.releaseText(url)], ''),
    links: [...(letter.links ?? []), { name: 'releaseLink', url, label: emailMessages.releaseButton }],
  };
}

function confirming(settings: MailSettings, token: string): Pick<Letter, 'text' | 'links'> {
  const url = linkTo(settings.EMAIL_VERIFICATION_URL, token);
  return { text: emailMessages.verifyText(url), links: [{ name: 'link', url, label: emailMessages.verifyButton }] };
}

export function verificationLetter(settings: MailSettings, { email, isReleasable }: Mailbox, token: string): Letter {
  const letter = {
    to: email,
    template: VERIFICATION,
    subject: emailMessages.verifySubject,
    ...confirming(settings, token),
  };
  return isReleasable ? withRelease(letter, settings, token) : letter;
}

export function changeConfirmationLetter(settings: MailSettings, to: string, token: string): Letter {
  return {
    to,
    template: CHANGE_CONFIRMATION,
    subject: emailMessages.confirmChangeSubject,
    ...confirming(settings, token),
  };
}

export function emailChangedLetter(to: string): Letter {
  return { to, template: CHANGED, subject: emailMessages.emailChangedSubject, text: emailMessages.emailChangedText };
}

export function undoLetter(settings: MailSettings, to: string, token: string): Letter {
  const url = undoLink(settings, token);
  return {
    to,
    template: UNDO,
    subject: emailMessages.emailChangedSubject,
    text: emailMessages.undoText(url),
    links: [{ name: 'link', url, label: emailMessages.undoButton }],
  };
}
